package rdata

import (
	"encoding/binary"
	"math"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/grid"
)

// The types of R's objects, and the marks that stand in their place in a stream.
const (
	typeSymbol, typePair, typeClosure, typeEnvironment, typePromise = 1, 2, 3, 4, 5
	typeCall, typeSpecial, typeBuiltin, typeChars, typeLogical      = 6, 7, 8, 9, 10
	typeInteger, typeReal, typeComplex, typeString, typeDots        = 13, 14, 15, 16, 17
	typeList, typeExpression, typeBytecode, typePointer, typeWeak   = 19, 20, 21, 22, 23
	typeRaw, typeS4                                                 = 24, 25

	markAlternative, markPairWithAttributes, markCallWithAttributes = 238, 239, 240
	markBase, markEmpty, markRepeated, markRepeatable               = 241, 242, 243, 244
	markPersistent, markPackage, markNamespace, markBaseNamespace   = 247, 248, 249, 250
	markNoArgument, markUnbound, markGlobal, markNil, markReference = 251, 252, 253, 254, 255
)

// The bits of the number with which each object starts.
const typeBits, hasAttributes, hasTag, isLatin1 = 0xFF, 1 << 9, 1 << 10, 1 << 14

const (
	deepest = 2000
	// keptHead is how much of each vector is held once there is no room for whole ones.
	keptHead = 64 << 10
)

// An object is as much of one of R's as a data frame needs. The zero value is NULL, or anything else.
type object struct {
	kind       int
	name       string    // of a symbol
	items      []*object // of a list or of pairs
	tags       []string  // of pairs
	attributes *object   // pairs

	// A vector has size bytes in the stream, from offset, of which the first are kept.
	length, offset, size int64
	kept                 []byte
	sequence             *sequence // in place of bytes
	isSpelled            bool      // its numbers stand for their texts
}

type sequence struct{ first, step float64 }

var null = &object{}

func (o *object) attribute(name string) *object {
	for i := 0; o.attributes != nil && i < len(o.attributes.tags); i++ {
		if o.attributes.tags[i] == name {
			return o.attributes.items[i]
		}
	}
	return null
}

func (o *object) first() *object {
	if len(o.items) == 0 {
		return null
	}
	return o.items[0]
}

// A parser goes once through a stream. It must follow every kind of object, since none states its size.
type parser struct {
	*input
	file        *file
	references  []*object
	depth       int
	inAttribute bool
	room        int64 // for all that is held
	roomForData int64 // the part of it for whole columns
}

func (p *parser) spend(size int64) {
	p.room -= size
	if p.room < 0 {
		p.fail(grid.ErrTooLarge)
	}
}

// descend tells whether to go on into an object. Its caller must ascend.
func (p *parser) descend() bool {
	const objectSize = 160
	p.spend(objectSize)
	p.depth++
	if p.depth > deepest {
		p.fail(diag.Faultf("its objects lie more than %d deep", deepest).Hinted(saveAlone))
	}
	return p.err == nil
}

func (p *parser) ascend() { p.depth-- }

func (p *parser) object() *object { return p.objectOf(p.integer()) }

func (p *parser) skip(count int64) {
	for ; count > 0 && p.err == nil; count-- {
		p.object()
	}
}

func (p *parser) objectOf(flags int) *object {
	defer p.ascend()
	if !p.descend() {
		return null
	}
	o := &object{kind: flags & typeBits}
	switch o.kind {
	case markNil, markGlobal, markUnbound, markNoArgument, markBaseNamespace, markEmpty, markBase:
		return null
	case markReference:
		return p.reference(flags >> 8)
	case markAlternative:
		return p.alternative()
	case markPersistent, markPackage, markNamespace:
		p.integer()
		p.skip(p.length())
		p.references = append(p.references, o)
	case typeSymbol:
		o.name = p.object().name
		p.references = append(p.references, o)
	case typeEnvironment:
		p.integer() // whether it is locked
		p.references = append(p.references, o)
		p.skip(4)
	case typePair, typeClosure, typePromise, typeCall, typeDots:
		p.pairs(o, flags)
	default:
		p.content(o)
		if flags&hasAttributes != 0 {
			o.attributes = p.attributes()
		}
	}
	return o
}

func (p *parser) content(o *object) {
	switch o.kind {
	case typeChars, typeSpecial, typeBuiltin:
		o.name = p.file.Decode(p.take(max(p.integer(), 0)))
		p.spend(int64(len(o.name)))
	case typeLogical, typeInteger, typeReal, typeComplex, typeRaw, typeString:
		p.vector(o)
	case typeList, typeExpression:
		for left := p.length(); left > 0 && p.err == nil; left-- {
			o.items = append(o.items, p.object())
		}
	case typePointer: // every data.table has one
		p.references = append(p.references, o)
		p.skip(2)
	case typeWeak:
		p.references = append(p.references, o)
	case typeBytecode:
		p.integer()
		p.bytecode()
	case typeS4: // it has only attributes
	default:
		p.fail(errObjects)
	}
}

func (p *parser) attributes() *object {
	outer := p.inAttribute
	p.inAttribute = true
	attributes := p.object()
	p.inAttribute = outer
	return attributes
}

func (p *parser) reference(number int) *object {
	if number == 0 {
		number = p.integer()
	}
	if number < 1 || number > len(p.references) {
		p.fail(errObjects)
		return null
	}
	return p.references[number-1]
}

// pairs reads a chain of them as one list.
func (p *parser) pairs(o *object, flags int) {
	for p.err == nil {
		if flags&hasAttributes != 0 {
			p.attributes()
		}
		tag := ""
		if flags&hasTag != 0 {
			tag = p.object().name
		}
		outer := p.inAttribute
		p.inAttribute = outer && tag != "row.names" // which are as long as a column
		o.tags, o.items = append(o.tags, tag), append(o.items, p.object())
		p.inAttribute = outer
		flags = p.integer()
		if flags&typeBits != typePair {
			p.objectOf(flags)
			return
		}
	}
}

// vector notes where one lies, and keeps as much of it as there is room for.
func (p *parser) vector(o *object) {
	o.length = p.length()
	o.offset = p.offset
	most := max(p.roomForData, keptHead)
	if p.inAttribute {
		most = math.MaxInt64
	}
	keep := func(size int) []byte {
		raw := p.take(size)
		if int64(len(o.kept)) < most {
			o.kept = append(o.kept, raw...)
			p.spend(int64(size))
		}
		return raw
	}
	if o.kind == typeString {
		for left := o.length; left > 0 && p.err == nil; left-- {
			keep(textSize(keep(8), p.order))
		}
	} else {
		for left := o.length * elementSize(o.kind); left > 0 && p.err == nil; left -= bufferSize {
			keep(int(min(left, bufferSize)))
		}
	}
	o.size = p.offset - o.offset
	p.roomForData -= int64(len(o.kept))
}

// textSize reads what comes before a text: its flags and its length, which is -1 for NA. It is negative for anything else.
func textSize(start []byte, order binary.ByteOrder) int {
	if start == nil || order.Uint32(start)&(typeBits|hasAttributes) != typeChars {
		return -1
	}
	return max(int(int32(order.Uint32(start[4:]))), 0)
}

func elementSize(kind int) int64 {
	switch kind {
	case typeRaw:
		return 1
	case typeReal:
		return 8
	case typeComplex:
		return 16
	}
	return 4
}

// alternative reads an ALTREP vector, which is stored as the recipe for it. One of a class that is not R's own is no vector.
func (p *parser) alternative() *object {
	class, state := p.object().first().name, p.object()
	var o object
	switch class {
	case "compact_intseq", "compact_realseq":
		recipe := p.file.values(state)
		if len(recipe) != 3 || !recipe[0].IsNumber || recipe[0].Number < 0 || recipe[0].Number > 1<<52 {
			p.fail(errObjects)
			return null
		}
		o = object{kind: typeReal, length: int64(recipe[0].Number), sequence: &sequence{recipe[1].Number, recipe[2].Number}}
		if class == "compact_intseq" {
			o.kind = typeInteger
		}
	case "deferred_string":
		o = *state.first()
		o.isSpelled = true
	case "wrap_logical", "wrap_integer", "wrap_real", "wrap_string", "wrap_list":
		o = *state.first()
	}
	o.attributes = p.attributes()
	return &o
}

// bytecode passes over a compiled function, as a saved workspace may have.
func (p *parser) bytecode() {
	defer p.ascend()
	if !p.descend() {
		return
	}
	p.object()
	for constants := p.integer(); constants > 0 && p.err == nil; constants-- {
		kind := p.integer()
		if kind == typeBytecode {
			p.bytecode()
		} else {
			p.compiledCall(kind)
		}
	}
}

func (p *parser) compiledCall(kind int) {
	defer p.ascend()
	if !p.descend() {
		return
	}
	for ; p.err == nil; kind = p.integer() {
		if kind == markRepeatable {
			p.integer()
			kind = p.integer()
		}
		switch kind {
		case markRepeated:
			p.integer()
			return
		case markCallWithAttributes, markPairWithAttributes:
			p.skip(2) // the attributes and the tag
		case typeCall, typePair:
			p.skip(1)
		default:
			p.object()
			return
		}
		p.compiledCall(p.integer())
	}
}
