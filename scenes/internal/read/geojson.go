package read

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
)

var (
	geoJSONType  = regexp.MustCompile(`"type"\s*:\s*"(Feature|FeatureCollection|(Multi)?(Point|LineString|Polygon))"`)
	topoJSONType = regexp.MustCompile(`"type"\s*:\s*"Topology"`)
)

// geometry is a GeoJSON geometry whose coordinates are yet to be read.
type geometry struct {
	kind        string
	coordinates json.RawMessage
	// isForeign is set if its nearest parent holds it under a key that RFC 7946 does not define.
	isForeign bool
}

// geoFinder finds the geometries of a document, however it is wrapped. A type may follow what it describes.
type geoFinder struct {
	*jsonDecoder
	found      []geometry
	hasFeature bool
}

// readGeoJSON returns no table if the document turns out not to be GeoJSON.
func readGeoJSON(text string, o Options) (*table, error) {
	g := &geoFinder{jsonDecoder: newJSONDecoder(text)}
	if err := g.each(func() error { return g.value("", 0) }); err != nil {
		return nil, err
	}
	if len(g.found) == 0 && !g.hasFeature {
		return nil, nil
	}
	p := newPositions("geometry")
	for i, found := range g.found {
		if err := p.addCoordinates(i+1, found); err != nil {
			return nil, fmt.Errorf("geometry %d: %w", i+1, err)
		}
	}
	return p.done(o), nil
}

func (g *geoFinder) value(key string, depth int) error {
	if depth > maxNesting {
		return errTooDeep
	}
	token, err := g.Token()
	switch token {
	case json.Delim('{'):
		return g.object(key, depth)
	case json.Delim('['):
		for err == nil && g.More() {
			err = g.value(key, depth+1)
		}
		if err == nil {
			_, err = g.Token()
		}
	}
	return err
}

func (g *geoFinder) object(outerKey string, depth int) error {
	first := len(g.found)
	var own geometry
	for g.More() {
		token, err := g.Token()
		if err != nil {
			return err
		}
		var raw json.RawMessage
		switch key, _ := token.(string); key {
		case "type":
			err = g.Decode(&raw)
			own.kind = strings.Trim(string(raw), `"`)
		case "coordinates":
			err = g.Decode(&own.coordinates)
		case "properties", "crs":
			err = g.Decode(&raw)
		default:
			before := len(g.found)
			err = g.value(key, depth+1)
			for i := before; i < len(g.found); i++ {
				g.found[i].isForeign = key != "geometry" && key != "geometries" && key != "features"
			}
		}
		if err != nil {
			return err
		}
	}
	_, isGeometry := geoJSONPaths[own.kind]
	isFeature := strings.HasPrefix(own.kind, "Feature")
	if isGeometry || isFeature || own.kind == "GeometryCollection" {
		kept := keep(g.found[first:], func(found *geometry) bool { return !found.isForeign })
		g.found = g.found[:first+len(kept)]
	}
	g.hasFeature = g.hasFeature || isFeature
	if own.coordinates != nil && (isGeometry || outerKey == "geometry") {
		g.found = append(g.found, own)
	}
	_, err := g.Token()
	return err
}

var geoJSONPaths = map[string]pathKind{
	"Point": unjoined, "MultiPoint": unjoined, "LineString": openPath, "MultiLineString": openPath,
	"Polygon": ringPath, "MultiPolygon": ringPath,
}

// addCoordinates reads nested arrays, which are known to be valid JSON. The
// innermost are positions, and those around them are paths.
func (p *positions) addCoordinates(place int, g geometry) error {
	text := string(g.coordinates)
	if strings.Contains(text, "{") {
		return errors.New("its coordinates must be arrays of numbers")
	}
	var fields []string
	var start pathStart
	inPath, opened := false, false
	for {
		i := strings.IndexAny(text, "[]")
		if i < 0 {
			return nil
		}
		between, opens := text[:i], text[i] == '['
		isBlank := strings.Trim(between, ", \t\n") == ""
		switch {
		case !isBlank && (opens || !opened):
			return errors.New("its coordinates mix numbers with arrays")
		case !isBlank:
			if !inPath {
				start, inPath = p.beginPath(), true
			}
			fields = fields[:0]
			for field := range strings.SplitSeq(between, ",") {
				fields = append(fields, strings.Trim(field, " \t\n\""))
			}
			if len(fields) == 3 && fields[2] == "null" {
				fields = fields[:2]
			}
			p.addText(place, fields, true)
		case !opens && !opened && inPath:
			p.endPath(start, geoJSONPaths[g.kind])
			inPath = false
		}
		text, opened = text[i+1:], opens
	}
}
