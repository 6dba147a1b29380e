// Command parquet writes the same random links as CSV and as Parquet, for .bench/containers.py.
//
//	go run ./.bench/parquet FOLDER ROWS
package main

import (
	"bufio"
	"errors"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/parquet-go/parquet-go"
)

type numbered struct {
	Source int64 `parquet:"source,optional"`
	Target int64 `parquet:"target,optional"`
}

type payment struct {
	Source string    `parquet:"source,optional"`
	Target string    `parquet:"target,optional"`
	Weight float64   `parquet:"weight,optional"`
	Time   time.Time `parquet:"time,optional,timestamp(microsecond)"`
}

func main() {
	rows, err := strconv.Atoi(os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	node := func() int64 { return 1 + random.Int64N(int64(rows/10)) }
	err = errors.Join(
		write("numbers", "source,target", rows, func() (numbered, string) {
			r := numbered{node(), node()}
			return r, fmt.Sprintf("%d,%d", r.Source, r.Target)
		}),
		write("payments", "source,target,weight,time", rows, func() (payment, string) {
			r := payment{
				fmt.Sprint("user", node()), fmt.Sprint("user", node()),
				float64(1+random.IntN(100_000)) / 100, time.Unix(1.7e9+random.Int64N(3e7), 0).UTC(),
			}
			return r, fmt.Sprintf("%s,%s,%g,%s", r.Source, r.Target, r.Weight, r.Time.Format(time.DateTime))
		}),
	)
	if err != nil {
		log.Fatal(err)
	}
}

// write uses Snappy and row groups of a million, as pandas does.
func write[Row any](name, header string, rows int, draw func() (Row, string)) error {
	path := filepath.Join(os.Args[1], name)
	textFile, textErr := os.Create(path + ".csv")
	binaryFile, binaryErr := os.Create(path + ".parquet")
	if err := errors.Join(textErr, binaryErr); err != nil {
		return err
	}
	text := bufio.NewWriter(textFile)
	binary := parquet.NewGenericWriter[Row](binaryFile,
		parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(1<<20))
	_, _ = text.WriteString(header + "\n") // Flush reports any failure
	var batch []Row
	for i := range rows {
		row, line := draw()
		_, _ = text.WriteString(line + "\n")
		if batch = append(batch, row); len(batch) == 4096 || i == rows-1 {
			if _, err := binary.Write(batch); err != nil {
				return err
			}
			batch = batch[:0]
		}
	}
	return errors.Join(text.Flush(), textFile.Close(), binary.Close(), binaryFile.Close())
}
