graph [
  directed 0
  node [
    id 0
    label "007"
  ]
  node [
    id 1
    label "=1+1"
  ]
  node [
    id 2
    label "a\nb"
    clx_name "a%0Ab"
  ]
  node [
    id 3
    label "alone"
  ]
  node [
    id 4
    label "Ann"
  ]
  node [
    id 5
    label "AT&amp;T"
  ]
  node [
    id 6
    label "CORP\tom"
  ]
  node [
    id 7
    label "ends\"
  ]
  node [
    id 8
    label "Jos&#233;"
  ]
  node [
    id 9
    label "say &quot;hi&quot;"
  ]
  node [
    id 10
    label "&#1054;&#1083;&#1077;&#1085;&#1072;"
  ]
  edge [
    source 0
    target 2
    weight 1.0
    conjectural 0
  ]
  edge [
    source 1
    target 7
    weight 1.0
    conjectural 0
  ]
  edge [
    source 1
    target 9
    weight 1.0
    conjectural 0
  ]
  edge [
    source 2
    target 9
    weight 1.0
    conjectural 0
  ]
  edge [
    source 4
    target 5
    weight 1.0
    conjectural 0
  ]
  edge [
    source 4
    target 8
    weight 2.5
    conjectural 0
  ]
  edge [
    source 5
    target 8
    weight 1.0
    conjectural 0
  ]
  edge [
    source 5
    target 10
    weight 1.0e-07
    conjectural 0
  ]
  edge [
    source 6
    target 7
    weight 1.0
    conjectural 0
  ]
  edge [
    source 6
    target 10
    weight 3.0
    conjectural 0
  ]
  edge [
    source 4
    target 10
    weight 1.0
    conjectural 1
    method "G"
    rank 1
    score 0.6
    rank_G 1
    score_G 0.6
  ]
  edge [
    source 8
    target 10
    weight 1.0
    conjectural 1
    method "G"
    rank 2
    score 0.6
    rank_G 2
    score_G 0.6
  ]
  edge [
    source 0
    target 9
    weight 1.0
    conjectural 1
    method "RA"
    rank 1
    score 0.5
    rank_RA 1
    score_RA 0.5
  ]
  edge [
    source 1
    target 2
    weight 1.0
    conjectural 1
    method "RA"
    rank 2
    score 0.5
    rank_RA 2
    score_RA 0.5
  ]
]
