graph [
  directed 0
  node [
    id 0
    label "Ann"
    bipartite 0
  ]
  node [
    id 1
    label "Bo"
    bipartite 0
  ]
  node [
    id 2
    label "chess"
    bipartite 1
  ]
  node [
    id 3
    label "empty"
    bipartite 1
  ]
  node [
    id 4
    label "golf"
    bipartite 1
  ]
  node [
    id 5
    label "idle"
    bipartite 0
  ]
  edge [
    source 0
    target 2
    conjectural 0
  ]
  edge [
    source 1
    target 2
    conjectural 0
  ]
  edge [
    source 1
    target 4
    conjectural 0
  ]
  edge [
    source 0
    target 4
    conjectural 1
    method "G"
    rank 1
    score 0.3333333333333333
  ]
]
