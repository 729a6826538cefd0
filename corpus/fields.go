package corpus

import "encoding/binary"

// fieldReader reads varints and length-prefixed strings. After a malformed field it
// is failed and empty, so that callers need only check once, at the end.
type fieldReader struct {
	data   []byte
	failed bool
}

func (r *fieldReader) more() bool { return len(r.data) > 0 }

func (r *fieldReader) fail() { r.data, r.failed = nil, true }

// number reads a varint that must be below limit.
func (r *fieldReader) number(limit int) int {
	value, size := binary.Uvarint(r.data)
	if size <= 0 || value >= uint64(limit) {
		r.fail()
		return 0
	}
	r.data = r.data[size:]
	return int(value)
}

func (r *fieldReader) bytes() []byte {
	size := r.number(len(r.data))
	if size > len(r.data) {
		r.fail()
		return nil
	}
	field := r.data[:size]
	r.data = r.data[size:]
	return field
}

func (r *fieldReader) string() string { return string(r.bytes()) }
