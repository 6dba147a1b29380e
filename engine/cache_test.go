package engine

import (
	"strconv"
	"testing"
)

func TestTheCacheOfRankingsForgetsTheOldest(t *testing.T) {
	var cache rankingCache
	key := func(i int) rankingKey { return rankingKey{method: strconv.Itoa(i)} }
	for i := range 1000 {
		cache.put(key(i), &Ranking{})
	}
	newer := &Ranking{}
	cache.put(key(990), newer)
	if cache.get(key(0)) != nil || cache.get(key(999)) == nil || cache.get(key(990)) != newer {
		t.Errorf("after 1,000 questions, %d rankings are kept, and not the latest", len(cache.entries))
	}
}
