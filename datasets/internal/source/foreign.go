package source

import (
	"bytes"
	"errors"
)

const (
	fromR = "in R, load it and save the links with write.csv, or a graph with igraph's write_graph as GraphML"

	adviceMATLAB = "it is a MATLAB file, which clx does not read; save the matrix with writematrix as CSV, " +
		"or a sparse one with scipy.io.mmwrite"
	adviceNumPy = "it is a NumPy file, which clx does not read; save the array with numpy.savetxt, " +
		"or a sparse matrix with scipy.io.mmwrite"
	adviceR = "it is an R data file, which clx does not read; " + fromR
)

// foreign lists files that people try to open, by their first bytes, with the way out.
var foreign = []struct{ magic, advice string }{
	{"\xfd7zXZ\x00", "it is compressed with xz; unpack it first, or pipe it in with xzcat"},
	{"\x28\xb5\x2f\xfd", "it is compressed with Zstandard; unpack it first, or pipe it in with zstdcat"},
	{"7z\xbc\xaf\x27\x1c", "it is a 7z archive; unpack it and open the network file inside"},
	{"Rar!\x1a\x07", "it is a RAR archive; unpack it and open the network file inside"},
	{"\xd0\xcf\x11\xe0",
		"it is an old xls workbook or a password-protected Office file; save it as plain xlsx or CSV"},
	{"%PDF-", "it is a PDF document; give a network file instead"},
	{"MATLAB 5.0 MAT-file", adviceMATLAB},
	{"MATLAB 7.3 MAT-file", adviceMATLAB},
	{"\x93NUMPY", adviceNumPy},
	{"RDX2\n", adviceR},
	{"RDX3\n", adviceR},
	{"RDA2\nA\n", adviceR},
	{"RDA3\nA\n", adviceR},
	{"X\n\x00\x00\x00", adviceR},
	{"\x89HDF\r\n", "it is an HDF5 file, which clx does not read; save the table as Parquet or CSV"},
	{"ARROW1\x00", "it is an Arrow or Feather file, which clx does not read; save the table as Parquet or CSV"},
	{"\x80\x04\x95", "it is a Python pickle, which clx does not read; save it as GraphML, Parquet or CSV"},
	{"\x80\x05\x95", "it is a Python pickle, which clx does not read; save it as GraphML, Parquet or CSV"},
}

// foreignNames serves the forms of those files that their first bytes do not give away.
var foreignNames = map[string]string{
	".mat": adviceMATLAB, ".npy": adviceNumPy, ".rds": adviceR, ".rda": adviceR, ".rdata": adviceR,
}

// checkForeign trusts an extension only for a file that is not text, since UCINET's and igraph's .mat files are.
func checkForeign(head []byte, extension string) error {
	isWide := bytes.HasPrefix(head, []byte("\xff\xfe")) || bytes.HasPrefix(head, []byte("\xfe\xff"))
	if advice, known := foreignNames[extension]; known && bytes.IndexByte(head, 0) >= 0 && !isWide {
		return errors.New(advice)
	}
	for _, f := range foreign {
		if bytes.HasPrefix(head, []byte(f.magic)) {
			return errors.New(f.advice)
		}
	}
	return nil
}
