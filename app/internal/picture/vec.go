package picture

import "math"

// vec is a position in the camera's frame: x to the right, y up and z towards
// the eye, in units of the camera's radius.
type vec [3]float64

func (a vec) plus(scale float64, b vec) vec {
	return vec{a[0] + scale*b[0], a[1] + scale*b[1], a[2] + scale*b[2]}
}
func (a vec) times(scale float64) vec  { return vec{}.plus(scale, a) }
func (a vec) dot(b vec) float64        { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }
func (a vec) norm() float64            { return math.Sqrt(a.dot(a)) }
func (a vec) mix(b vec, t float64) vec { return a.plus(t, b.plus(-1, a)) }
func (a vec) unit() vec                { return a.times(1 / a.norm()) }
func (a vec) cross(b vec) vec {
	return vec{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

// across returns two unit vectors at right angles to a unit vector and each other.
func (a vec) across() (vec, vec) {
	helper := vec{0, 0, 1}
	if math.Abs(a[2]) > 0.9 {
		helper = vec{0, 1, 0}
	}
	u := helper.cross(a).unit()
	return u, a.cross(u)
}
