package blend

type rankedNode struct {
	node  int32
	value float32
}

// leaders keeps the nodes with the highest of some positive values.
type leaders struct {
	count int
	bar   float32 // that a value must exceed to matter
	held  []rankedNode
}

func (l *leaders) reset(count int) { *l = leaders{count: count, held: l.held[:0]} }

func (l *leaders) add(node int32, value float32) {
	l.held = append(l.held, rankedNode{node, value})
	if len(l.held) > 2*l.count+1 {
		highest(l.held, l.count)
		l.bar, l.held = l.held[l.count].value, l.held[:l.count]
	}
}

// list is the leaders, in no order.
func (l *leaders) list() []rankedNode { return highest(l.held, l.count) }

// highest moves the count highest values to the front, in no order, and returns them. It is Hoare's quickselect.
func highest(list []rankedNode, count int) []rankedNode {
	if count >= len(list) {
		return list
	}
	for low, high := 0, len(list)-1; low < high; {
		pivot, i, j := list[(low+high)/2].value, low, high
		for i <= j {
			for list[i].value > pivot {
				i++
			}
			for list[j].value < pivot {
				j--
			}
			if i <= j {
				list[i], list[j] = list[j], list[i]
				i, j = i+1, j-1
			}
		}
		if count <= j {
			high = j
		} else {
			low = i
			if count < i {
				break
			}
		}
	}
	return list[:count]
}
