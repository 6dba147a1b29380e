graph [
  directed 1
  node [
    id 0
    label "=1+1"
    height 160
    team "blue"
  ]
  node [
    id 1
    label "Ann"
    height 180
    team "red"
  ]
  node [
    id 2
    label "Bo"
    height 175
    team "blue"
  ]
  node [
    id 3
    label "idle"
    height 150
    team "red"
  ]
  node [
    id 4
    label "Jos&#233;"
    team "red"
  ]
  edge [
    source 1
    target 2
    weight 2.5
    time "2024-01-31"
    channel "phone"
    conjectural 0
  ]
  edge [
    source 2
    target 1
    weight 1.0
    time "2024-02-01T10:30:00"
    channel "mail"
    conjectural 0
  ]
  edge [
    source 2
    target 4
    weight 30000000.0
    time "2024-02-02T08:00:00"
    channel "phone"
    conjectural 0
  ]
  edge [
    source 4
    target 0
    weight 1.0
    time "2024-02-03"
    channel "mail"
    conjectural 0
  ]
  edge [
    source 1
    target 4
    weight 1.0
    conjectural 1
    method "CN"
    rank 1
    score 1.0
  ]
]
