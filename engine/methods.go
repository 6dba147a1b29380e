package engine

import (
	"strings"

	"clx/engine/internal/method"
)

// Method describes a way to score pairs.
type Method struct {
	ID      string // "G", "RA", …
	Name    string // "conductance", …
	UseWhen string // completes "Use it when …"
	InPaper bool   // one of the five of Snarskii, Zorinets and Lande
	Cost    int    // only for ordering: a lower one usually finishes sooner
	Learns  bool   // it is fitted to the network, which is slow, and has [Analysis.DriversOf]
	Needs   string // what a network must have besides links, such as "times"; empty if nothing
}

// Blend is the id of the method that learns from the network, and whose scores have [Analysis.Drivers].
const Blend = "Blend"

// Next is the id of the method that learns from a network's times which pairs are linked next.
const Next = "Next"

// Methods lists the methods that serve any network, the paper's five first.
func Methods() []Method {
	return methodsWhere(func(info method.Info) bool { return info.Needs.Check == nil })
}

// AllMethods is [Methods] and those that need more than links.
func AllMethods() []Method { return methodsWhere(func(method.Info) bool { return true }) }

// Methods lists those of [AllMethods] whose needs this network meets.
func (n *Network) Methods() []Method {
	data := n.scoringData(n.graph, Options{})
	return methodsWhere(func(info method.Info) bool { return info.Unmet(data) == nil })
}

// CheckMethod says why a method is not among [Network.Methods], or is nil if it is.
func (n *Network) CheckMethod(id string) error {
	info, err := findMethod(id)
	if err != nil {
		return err
	}
	return info.Unmet(n.scoringData(n.graph, Options{}))
}

func methodsWhere(keep func(method.Info) bool) (methods []Method) {
	for _, info := range method.Registry {
		if keep(info) {
			methods = append(methods, describe(info))
		}
	}
	return methods
}

// FindMethod finds a method by its id in any case, or returns an [*UnknownNameError].
func FindMethod(id string) (Method, error) {
	info, err := findMethod(id)
	return describe(info), err
}

func describe(info method.Info) Method {
	return Method{
		ID: info.ID, Name: info.Name, UseWhen: info.UseWhen, InPaper: info.InPaper, Cost: info.Cost,
		Learns: info.Learns, Needs: info.Needs.What,
	}
}

func findMethod(id string) (method.Info, error) {
	var ids, names []string
	for _, info := range method.Registry {
		if strings.EqualFold(info.ID, id) {
			return info, nil
		}
		ids, names = append(ids, info.ID), append(names, info.Name)
	}
	err := NewUnknownNameError("method", id, append(ids, names...))
	for i, name := range names {
		if err.Suggestion == name {
			err.Suggestion = ids[i]
		}
	}
	return method.Info{}, err
}

// canonicalIDs spells method ids as the registry does, without repeats.
func canonicalIDs(ids []string, allowRandom bool) ([]string, error) {
	var out []string
	seen := map[string]bool{}
	for _, id := range ids {
		if allowRandom && strings.EqualFold(id, Random) {
			id = Random
		} else {
			info, err := findMethod(id)
			if err != nil {
				return nil, err
			}
			id = info.ID
		}
		if !seen[id] {
			seen[id], out = true, append(out, id)
		}
	}
	return out, nil
}
