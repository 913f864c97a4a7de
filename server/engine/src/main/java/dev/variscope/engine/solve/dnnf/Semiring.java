package dev.variscope.engine.solve.dnnf;

import java.math.BigInteger;

/**
 * How the values of a {@link Pass} combine: {@code plus} at a disjunction, {@code times} at a
 * conjunction.
 */
public interface Semiring<T> {
  /** Counts solutions. */
  Semiring<BigInteger> COUNTS =
      new Semiring<>() {
        @Override
        public BigInteger zero() {
          return BigInteger.ZERO;
        }

        @Override
        public BigInteger plus(BigInteger one, BigInteger other) {
          return one.add(other);
        }

        @Override
        public BigInteger times(BigInteger one, BigInteger other) {
          return one.equals(BigInteger.ONE)
              ? other
              : other.equals(BigInteger.ONE) ? one : one.multiply(other);
        }

        @Override
        public BigInteger divide(BigInteger product, BigInteger factor) {
          return product.divide(factor);
        }

        @Override
        public long bytes(BigInteger value) {
          return 64L + value.bitLength() / 8;
        }
      };

  /** Says whether there is a solution. */
  Semiring<Boolean> TRUTH =
      new Semiring<>() {
        @Override
        public Boolean zero() {
          return false;
        }

        @Override
        public Boolean plus(Boolean one, Boolean other) {
          return one || other;
        }

        @Override
        public Boolean times(Boolean one, Boolean other) {
          return one && other;
        }

        @Override
        public Boolean divide(Boolean product, Boolean factor) {
          return product;
        }
      };

  /** The value of no solution. */
  T zero();

  T plus(T one, T other);

  T times(T one, T other);

  /** Takes a factor, which is not zero, out of a product. */
  T divide(T product, T factor);

  /** The memory of one value. */
  default long bytes(T value) {
    return 16;
  }
}
