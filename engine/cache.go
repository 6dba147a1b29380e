package engine

import (
	"slices"
	"sync"
)

type rankingKey struct {
	method string
	scope  Scope
}

// rankingCache keeps the longest list of each recent question.
type rankingCache struct {
	mu      sync.Mutex
	entries []cachedRanking // oldest first
}

type cachedRanking struct {
	key     rankingKey
	ranking *Ranking
}

func (c *rankingCache) get(key rankingKey) *Ranking {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, e := range c.entries {
		if e.key == key {
			return e.ranking
		}
	}
	return nil
}

func (c *rankingCache) put(key rankingKey, ranking *Ranking) {
	const mostEntries, mostRows = 128, 4 << 20
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entries = slices.DeleteFunc(c.entries, func(e cachedRanking) bool { return e.key == key })
	rows := len(ranking.Rows)
	for _, e := range c.entries {
		rows += len(e.ranking.Rows)
	}
	for len(c.entries) >= mostEntries || (len(c.entries) > 0 && rows > mostRows) {
		rows -= len(c.entries[0].ranking.Rows)
		c.entries = slices.Delete(c.entries, 0, 1)
	}
	c.entries = append(c.entries, cachedRanking{key, ranking})
}
