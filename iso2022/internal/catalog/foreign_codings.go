package catalog

import (
	"sync"

	"golang.org/x/text/encoding/charmap"

	"example.com/iso2022/internal/label"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/multibyte"
	"example.com/iso2022/iso2022/internal/table"
)

// foreignCoding is an encoding outside ISO 2022 that extends ASCII and has no state.
type foreignCoding struct {
	names []string // the preferred one first
	// One of these is set.
	codePage  *charmap.Charmap
	multibyte *multibyte.Page
	rightHalf builtin.Name

	once  sync.Once
	table *table.Table
}

var foreign struct {
	once  sync.Once
	index label.Index[*foreignCoding]
	all   []*foreignCoding
}

func indexForeignCodings() {
	foreign.all = foreignCodings()
	for _, c := range foreign.all {
		for _, name := range c.names {
			foreign.index.Add(name, c)
			foreign.index.Add("cs"+name, c) // as IANA forms aliases
		}
	}
}

func findForeign[S string | []byte](name S) *foreignCoding {
	foreign.once.Do(indexForeignCodings)
	var buffer [format.MaxSegmentName]byte
	c, _ := foreign.index.FindKey(label.Fold(buffer[:0], name))
	return c
}

// FindCoding returns the table for the name in an extended segment, or nil.
func FindCoding(name []byte) *table.Table {
	var buffer [format.MaxSegmentName]byte
	if string(label.Fold(buffer[:0], name)) == "utf8" {
		return &table.OfUTF8
	}
	return findForeign(name).load()
}

func (c *foreignCoding) load() *table.Table {
	if c == nil {
		return nil
	}
	c.once.Do(func() {
		switch {
		case c.multibyte != nil:
			c.table = table.OfMultibyte(c.names[0], c.multibyte)
		case c.codePage != nil:
			c.table = table.OfCodePage(c.names[0], c.codePage)
		default:
			c.table = table.OfRightHalf(c.names[0], c.rightHalf.Set())
		}
	})
	return c.table
}
