package iso2022

import (
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"example.com/iso2022/internal/label"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/multibyte"
	"example.com/iso2022/iso2022/internal/syntax"
)

// foreignCoding is an encoding outside ISO 2022 that extends ASCII and has no state.
type foreignCoding struct {
	names []string // the preferred one first
	// One of these is set.
	codePage  *charmap.Charmap
	multibyte *multibyte.Page
	rightHalf builtin.Name

	once  sync.Once
	table *table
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
	var buffer [MaxSegmentName]byte
	c, _ := foreign.index.FindKey(label.Fold(buffer[:0], name))
	return c
}

// segmentCoding returns the table for the name in an extended segment, or nil.
func segmentCoding(name []byte) *table {
	var buffer [MaxSegmentName]byte
	if string(label.Fold(buffer[:0], name)) == "utf8" {
		return &utf8Table
	}
	return findForeign(name).load()
}

func (c *foreignCoding) load() *table {
	if c == nil {
		return nil
	}
	c.once.Do(func() {
		c.table = &table{kind: kindCodePage, coding: c.names[0], codePage: c.codePage, multibyte: c.multibyte}
		switch {
		case c.multibyte != nil:
			c.table.kind = kindForeign
		case c.codePage == nil:
			c.table.singles = newSingleTables(c.rightHalf.Set())
		default:
			c.table.singles = new(singleTables)
			for b := 0x80; b <= 0xFF; b++ {
				if r := c.codePage.DecodeByte(byte(b)); r != utf8.RuneError && !syntax.IsControl(r) {
					c.table.singles.right[b] = kernel.CharOf(string(r))
				}
			}
			c.table.singles.addPlain()
		}
	})
	return c.table
}
