package dev.variscope.engine.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class MemoryPoolTest {
  private static final long MB = 1 << 20;
  private final MemoryPool pool = new MemoryPool(100 * MB);
  private final Account one = new Account(pool, Cancellation.NEVER);
  private final Account other = new Account(pool, Cancellation.NEVER);

  @Test
  void workThatCouldNeverFitIsOverBudget() {
    assertThatThrownBy(() -> Account.hold(one, 95 * MB)).isInstanceOf(BudgetException.class);
  }

  @Test
  void aShortagePassesAndLeavesRoomForSmallWork() {
    Account.hold(one, 90 * MB);
    assertThatThrownBy(() -> other.holdAtOnce(5 * MB)).isInstanceOf(MemoryShortageException.class);
    Account.hold(other, MB);
    one.close();
    Account.hold(other.or(() -> false), 50 * MB);
    assertThat(pool.held()).isEqualTo(51 * MB);
  }

  @Test
  void idleMemoryIsReclaimedForWork() {
    Account.hold(one, 80 * MB);
    pool.add(
        (bytes, needy) -> {
          long freed = one.bytes();
          one.close();
          return freed;
        });
    Account.hold(other, 60 * MB);
    assertThat(pool.held()).isEqualTo(60 * MB);
  }
}
