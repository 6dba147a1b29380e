package report

import "clx/engine"

// meanings say what each method's score is, for a reader who knows no network science.
var meanings = map[string]string{
	"G": "How well the two would conduct electricity if every link were a wire. Many short routes raise it, " +
		"and so does simply having many links.",
	"H": "A count of all the routes between the two, in which longer ones count for less. " +
		"It favours the busiest part of the network.",
	"J":  "The share of the two's contacts that they have in common, from 0 to 1. Two names of one entity score high.",
	"Ad": "A count of the contacts that the two share, in which a well-connected contact counts a little less.",
	"RA": "The contacts that the two share, each counting 1 divided by its number of links. " +
		"A contact that deals with few others counts most.",
	"CN":  "The number of contacts that the two share.",
	"PA":  "The two's numbers of links, multiplied. It measures how busy they are, and says nothing of the pair.",
	"L3":  "A count of the three-step routes between the two, in which those through hubs count less.",
	"CH2": "A count of the contacts that the two share, in which those that keep to one another count most.",
	"CH2-L3": "A count of the three-step routes between the two, in which those through a " +
		"close-knit group count most.",
	"CH3-L3": "A count of the three-step routes between the two, in which those through nodes with few outside " +
		"links count most.",
	"Katz":       "A count of all the routes between the two, in which longer ones count for much less.",
	"RWR":        "How often a walk along random links from one of the two, often starting anew, meets the other.",
	"Cos":        "How alike the two's positions in the network are, from −1 to 1, however many links they have.",
	engine.Alike: "How alike the two's attributes are, from 0 to 1. It ignores the links.",
	engine.Blend: "An estimated chance, from 0 to 1, that the pair is a link which the data misses. It was learnt " +
		"by hiding links of this network and finding them again, and " +
		"rests on an assumption about how links go missing.",
	engine.Next: "An estimated chance, from 0 to 1, that the pair is linked soon. It was learnt from this " +
		"network's past, and assumes that the future is like it.",
}
