/** An exact fraction. The ECMS computes with decimals, so the audit does not. */
export class Rational {
  constructor(
    readonly numerator: bigint,
    readonly denominator = 1n,
  ) {}

  static of(value: string | number): Rational {
    const [whole = '', decimals = ''] = String(value).split('.');
    return new Rational(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
  }

  plus(other: Rational): Rational {
    return new Rational(
      this.numerator * other.denominator + other.numerator * this.denominator,
      this.denominator * other.denominator,
    );
  }

  times(other: Rational): Rational {
    return new Rational(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  /** By a positive number. */
  over(other: Rational): Rational {
    return this.times(new Rational(other.denominator, other.numerator));
  }

  /** What is left of 1 after this many percent. */
  remainder(): Rational {
    return new Rational(100n * this.denominator - this.numerator, 100n * this.denominator);
  }

  /** Rounded down, and zero if negative. */
  toPlaces(places: number): string {
    const units = this.numerator <= 0n ? 0n : (this.numerator * 10n ** BigInt(places)) / this.denominator;
    const digits = units.toString().padStart(places + 1, '0');
    return `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }
}
