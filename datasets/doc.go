// Package datasets makes networks from built-in data, seeded generators and files, and writes
// networks and result tables back out.
//
// A file passes through four stages, each a package under internal: source unpacks and decodes
// it, format recognises and parses it (table does so for rows and columns), draft collects its
// nodes and links, and [engine.NewNetwork] makes them undirected and simple.
package datasets
