// Package portable has elementary functions that give the same bits on every
// processor, which those of package math do not: some are in assembly, and in
// the rest a compiler may fuse a product with a sum. Here each product is
// wrapped in float64(), which forbids that, or is fused on purpose.
//
// The methods and their order of operations are those that math uses on amd64,
// where the scenes of the first release were defined.
package portable

import "math"

// horner evaluates a polynomial, given from its highest power down.
func horner(x float64, coefficients ...float64) float64 {
	sum := coefficients[0]
	for _, c := range coefficients[1:] {
		sum = float64(sum*x) + c
	}
	return sum
}

// eighthTurn sums to π/4. Its first parts are short, so that their multiples are exact.
var eighthTurn = []float64{7.85398125648498535156e-1, 3.77489470793079817668e-8, 2.69515142907905952645e-15}

// The minimax coefficients of Moshier's Cephes library, for angles up to π/4.
var (
	sineTerms = []float64{
		1.58962301576546568060e-10, -2.50507477628578072866e-8, 2.75573136213857245213e-6,
		-1.98412698295895385996e-4, 8.33333333332211858878e-3, -1.66666666666666307295e-1,
	}
	cosineTerms = []float64{
		-1.13585365213876817300e-11, 2.08757008419747316778e-9, -2.75573141792967388112e-7,
		2.48015872888517045348e-5, -1.38888888888730564116e-3, 4.16666666666665929218e-2,
	}
)

// Sincos returns the sine and cosine of an angle of magnitude below 2^29.
func Sincos(angle float64) (sin, cos float64) {
	rest := math.Abs(angle)
	quarters := (int(rest*(4/math.Pi)) + 1) / 2
	for _, part := range eighthTurn {
		rest -= float64(float64(2*quarters) * part)
	}
	square := float64(rest * rest)
	sin = rest + float64(rest*square*horner(square, sineTerms...))
	cos = 1 - float64(square/2) + float64(square*square*horner(square, cosineTerms...))
	for range quarters % 4 {
		sin, cos = cos, -sin
	}
	if math.Signbit(angle) {
		return -sin, cos
	}
	return sin, cos
}

// Sin returns the sine of an angle of magnitude below 2^29.
func Sin(angle float64) float64 {
	sin, _ := Sincos(angle)
	return sin
}

// Cos returns the cosine of an angle of magnitude below 2^29.
func Cos(angle float64) float64 {
	_, cos := Sincos(angle)
	return cos
}

// Hypot returns the length of a finite vector.
func Hypot(x, y float64) float64 {
	long := max(math.Abs(x), math.Abs(y))
	if long == 0 {
		return 0
	}
	ratio := min(math.Abs(x), math.Abs(y)) / long
	return float64(long * math.Sqrt(1+float64(ratio*ratio)))
}

// Log returns the natural logarithm of a positive number, with the coefficients of Sun's fdlibm.
func Log(x float64) float64 {
	const ln2Head, ln2Tail = 6.93147180369123816490e-01, 1.90821492927058770002e-10
	mantissa, exponent := math.Frexp(x)
	if mantissa <= math.Sqrt2/2 {
		mantissa, exponent = mantissa+mantissa, exponent-1
	}
	excess := mantissa - 1
	// The logarithm of the mantissa is twice the inverse hyperbolic tangent of this.
	tanh := excess / (2 + excess)
	square := tanh * tanh
	fourth := square * square
	odd := horner(fourth, 1.479819860511658591e-01, 1.818357216161805012e-01, 2.857142874366239149e-01,
		6.666666666666735130e-01)
	even := horner(fourth, 1.531383769920937332e-01, 2.222219843214978396e-01, 3.999999999940941908e-01)
	series := float64(square*odd) + float64(fourth*even)
	parabola := float64(excess / 2 * excess)
	small := float64(tanh*(parabola+series)) + float64(float64(exponent)*ln2Tail)
	return float64(float64(exponent)*ln2Head) - (parabola - small - excess)
}

// Exp returns e to a power of magnitude below 700. It sums a Taylor series for a
// sixteenth of the reduced power, and squares that four times.
func Exp(power float64) float64 {
	const ln2Head = 0.69314718055966295651160180568695068359375
	const ln2Tail = 0.28235290563031577122588448175013436025525412068e-12
	doublings := math.RoundToEven(power * math.Log2E)
	sixteenth := math.FMA(-doublings, ln2Tail, math.FMA(-doublings, ln2Head, power)) / 16
	series := 0.0
	for _, factorial := range []float64{40320, 5040, 720, 120, 24, 6, 2, 1} {
		series = math.FMA(series, sixteenth, 1/factorial)
	}
	// Squaring 1 + excess through the excess keeps its low digits.
	excess := float64(sixteenth * series)
	for range 3 {
		excess = float64(excess * (excess + 2))
	}
	return math.Ldexp(math.FMA(excess, excess+2, 1), int(doublings))
}

// Pow returns a positive base to a power of at least 0. The result must be a normal float64.
func Pow(base, power float64) float64 {
	if power == 0.5 {
		return math.Sqrt(base)
	}
	whole, fraction := math.Modf(power)
	if fraction > 0.5 {
		whole, fraction = whole+1, fraction-1
	}
	result := Exp(float64(fraction * Log(base)))
	for bits := int(whole); bits > 0; bits /= 2 {
		if bits%2 == 1 {
			result = float64(result * base)
		}
		base *= base
	}
	return result
}
