package parquet_test

import (
	"bytes"
	"encoding/binary"
	"os"
	"strings"
	"testing"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/internal/testutil/readtest"
)

// samples were written by pyarrow, and hold the same model-written rows.
var samples = []string{"testdata/reviews.parquet", "testdata/reviews-v2-zstd.parquet"}

func contents(t testing.TB, path string) []byte {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func read(t *testing.T, data []byte) readtest.Result {
	return readtest.Bytes(t.Context(), corpus.ReadOptions{Format: "parquet"}, data)
}

func TestTypes(t *testing.T) {
	want := []string{
		"r1|food|The soup was hot and the bread was fresh.|at=2019-03-01 12:30:00|author.name=Zoë|big=18446744073709551615|day=2019-03-01|price=-1.50|tags=hot soup|year=2019",
		"r2|sea|Sailors hoisted the mainsail\nand left the harbour.|day=1960-01-02",
		"r3|food||year=2021",
	}
	for _, path := range samples {
		readtest.Read(t.Context(), corpus.ReadOptions{}, path).Want(t, want...)
		read(t, contents(t, path)).Want(t, want...)
	}
}

// These were written by pyarrow from pandas, by polars and by DuckDB.
func TestTimesAndRareTypes(t *testing.T) {
	const soup, sailors = "1||The soup was hot.|", "2||Sailors left the harbour.|"
	for name, want := range map[string][]string{
		"times": {
			soup + "clock=09:05:01.25|fixed=2019-03-01 00:30:00+05:30|half=0.1|month=2019-03|nested.at=2019-03-01 00:30:00+01:00|nested.n=1|quarter=2019-01|" +
				"tokyo=2019-03-01 00:30:00+09:00|took=1h30m0s|week=2019-02-25|year=2019|york=2019-03-01 00:30:00-05:00",
			sailors + "fixed=2019-07-01|half=-2019|month=2019-07|quarter=2019-07|tokyo=2019-07-01|took=1.5s|week=2019-07-01|year=2019|york=2019-07-01",
		},
		"int96":  {soup + "tokyo=2019-03-01 00:30:00+09:00", sailors + "tokyo=2019-07-01"},
		"polars": {soup + "at=2019-03-01 00:30:00+11:00|clock=23:59:00|took=48h0m0s", sailors + "at=2019-07-01|clock=00:00:00"},
		"duckdb": {soup + "clock=12:00:01|wait=P14M2DT3.5S"},
	} {
		read(t, contents(t, "testdata/"+name+".parquet")).Want(t, want...)
	}
}

func TestColumnNameThatIsNotUTF8(t *testing.T) {
	data := bytes.ReplaceAll(contents(t, "testdata/duckdb.parquet"), []byte("wait"), []byte("w\xe4it"))
	read(t, data).Want(t, "1||The soup was hot.|clock=12:00:01|w\ufffdit=P14M2DT3.5S")
}

func TestCutShort(t *testing.T) {
	data := contents(t, samples[0])
	for size := 0; size < len(data); size += 97 {
		read(t, data[:size]).WantError(t, "cut short")
	}
}

func withFooter(footer string) []byte {
	return append(binary.LittleEndian.AppendUint32([]byte("PAR1"+footer), uint32(len(footer))), "PAR1"...)
}

func TestNesting(t *testing.T) {
	const group, leaf = "\x35\x00\x18\x01a\x15\x02\x00", "\x15\x0c\x25\x00\x18\x01a\x00"
	schema := "\x15\x02\x19\xfc\xe9\x07" + strings.Repeat(group, 1000) + leaf + "\x16\x00\x19\x0c\x00"
	read(t, withFooter(schema)).WantError(t, "nested more than 200 deep")
	read(t, withFooter("\x15\x02\x0c\xc8\x01"+strings.Repeat("\x1c", 1000))).WantError(t, "nested more than 200 deep")
	read(t, withFooter("\x49\xfc\x80\x80\x40"+strings.Repeat("\x00", 1<<20+1))).WantError(t, "bomb")
}

func TestRepeatedCellIsABomb(t *testing.T) {
	// One cell of 100 kB, in 100,000 rows.
	read(t, contents(t, "testdata/repeated.parquet")).WantError(t, "bomb")
}

func FuzzParquet(f *testing.F) {
	for _, path := range append(samples, "testdata/times.parquet", "testdata/duckdb.parquet") {
		f.Add(contents(f, path))
	}
	f.Fuzz(func(t *testing.T, data []byte) { read(t, data).WantSound(t) })
}
