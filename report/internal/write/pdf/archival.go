package pdf

import (
	"fmt"
	"html"
	"slices"
	"strings"
	"time"

	"example.com/cuadros/templates"
)

// A property is written twice, as PDF/A requires: in the Info dictionary and in XMP.
type property struct{ key, element, value string }

func properties(info Info) []property {
	const alternatives = `<rdf:Alt><rdf:li xml:lang="x-default">%s</rdf:li></rdf:Alt>`
	return []property{
		{"Title", "<dc:title>" + alternatives + "</dc:title>", info.Title},
		{"Author", "<dc:creator><rdf:Seq><rdf:li>%s</rdf:li></rdf:Seq></dc:creator>", strings.Join(info.Authors, "; ")},
		{"Subject", "<dc:description>" + alternatives + "</dc:description>", info.Subject},
		{"Keywords", "<pdf:Keywords>%s</pdf:Keywords>", info.Keywords},
		{"Producer", "<pdf:Producer>%s</pdf:Producer>", info.Producer},
	}
}

func date(t time.Time) string { return t.UTC().Format("(D:20060102150405+00'00')") }

// clean drops the characters that XML cannot hold.
func clean(value string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r == 0xFFFE || r == 0xFFFF {
			return -1
		}
		return r
	}, value)
}

func infoEntries(info Info) (entries string) {
	for _, p := range properties(info) {
		if p.value != "" {
			entries += "/" + p.key + text(clean(p.value))
		}
	}
	if !info.Date.IsZero() {
		entries += "/CreationDate" + date(info.Date) + "/ModDate" + date(info.Date)
	}
	return entries
}

const xmpPacket = `<?xpacket begin="` + "\uFEFF" + `" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/" xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/">
<pdfaid:part>3</pdfaid:part>
<pdfaid:conformance>A</pdfaid:conformance>
<dc:language><rdf:Bag><rdf:li>%s</rdf:li></rdf:Bag></dc:language>
%s</rdf:Description>
<rdf:Description rdf:about="" xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/"
 xmlns:pdfaExtension="http://www.aiim.org/pdfa/ns/extension/" xmlns:pdfaSchema="http://www.aiim.org/pdfa/ns/schema#"
 xmlns:pdfaProperty="http://www.aiim.org/pdfa/ns/property#">
<pdfuaid:part>1</pdfuaid:part>
<pdfaExtension:schemas><rdf:Bag><rdf:li rdf:parseType="Resource">
<pdfaSchema:schema>PDF/UA identification</pdfaSchema:schema>
<pdfaSchema:namespaceURI>http://www.aiim.org/pdfua/ns/id/</pdfaSchema:namespaceURI>
<pdfaSchema:prefix>pdfuaid</pdfaSchema:prefix>
<pdfaSchema:property><rdf:Seq><rdf:li rdf:parseType="Resource">
<pdfaProperty:name>part</pdfaProperty:name>
<pdfaProperty:valueType>Integer</pdfaProperty:valueType>
<pdfaProperty:category>internal</pdfaProperty:category>
<pdfaProperty:description>The part of ISO 14289</pdfaProperty:description>
</rdf:li></rdf:Seq></pdfaSchema:property>
</rdf:li></rdf:Bag></pdfaExtension:schemas>
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="w"?>`

// addConformance adds the metadata and the colour profile, and gives the catalog's entries for them.
func (w *writer) addConformance(info Info) string {
	var elements string
	for _, p := range properties(info) {
		items := []string{p.value}
		if p.key == "Author" {
			items = slices.Clone(info.Authors)
		}
		for i, item := range items {
			items[i] = html.EscapeString(clipped(clean(item)))
		}
		if p.value != "" {
			elements += fmt.Sprintf(p.element, strings.Join(items, "</rdf:li><rdf:li>")) + "\n"
		}
	}
	if !info.Date.IsZero() {
		stamp := info.Date.UTC().Format("2006-01-02T15:04:05+00:00")
		elements += fmt.Sprintf("<xmp:CreateDate>%s</xmp:CreateDate>\n<xmp:ModifyDate>%[1]s</xmp:ModifyDate>\n", stamp)
	}
	metadata := w.add("/Type/Metadata/Subtype/XML")
	w.objects[metadata-1].stream = fmt.Appendf(nil, xmpPacket, info.Language, elements)
	profile, _ := templates.Files.ReadFile("color/sRGB2014.icc") // embedded
	const intent = "/Type/OutputIntent/S/GTS_PDFA1/OutputConditionIdentifier(sRGB IEC61966-2.1)"
	colours := w.addCompressed("/N 3", fixed(profile))
	return fmt.Sprintf("/Metadata %v/OutputIntents[<<%s/DestOutputProfile %v>>]", metadata, intent, colours)
}

// addAttachments writes each file, followed by its specification.
func (w *writer) addAttachments(attachments []Attachment, modified time.Time) string {
	if len(attachments) == 0 {
		return ""
	}
	if modified.IsZero() {
		modified = time.Unix(0, 0)
	}
	var specifications []ref
	var names strings.Builder
	for i, a := range attachments {
		const fileEntries = "/Type/EmbeddedFile/Subtype/%s/Params<</Size %d/ModDate%s>>/Filter/FlateDecode"
		file := w.add(fileEntries, strings.ReplaceAll(a.MediaType, "/", "#2F"), len(a.Data), date(modified))
		w.objects[file-1].stream = a.Deflated
		if a.Deflated == nil {
			w.jobs = append(w.jobs, func() { w.objects[file-1].stream = Deflate(a.Data) })
		}
		ascii := strings.Map(func(r rune) rune {
			if r < ' ' || r > '~' || strings.ContainsRune(`()\`, r) {
				return '_'
			}
			return r
		}, a.Name)
		const entries = "/Type/Filespec/UF%s/F(%s)/Desc%s/AFRelationship/%s/EF<</F %v/UF %[5]v>>"
		specification := w.add(entries, text(a.Name), ascii, text(a.Description), a.Relationship, file)
		specifications = append(specifications, specification)
		fmt.Fprintf(&names, "(%06d %s)%v", i, ascii, specification) // the keys must be in order
	}
	return fmt.Sprintf("/AF%s/Names<</EmbeddedFiles<</Names[%s]>>>>", list(specifications), names.String())
}
