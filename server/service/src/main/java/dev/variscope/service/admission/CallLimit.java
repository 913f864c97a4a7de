package dev.variscope.service.admission;

import java.util.concurrent.atomic.AtomicInteger;

/** How many calls of one class are at work, and how many are open. Thread-safe. */
final class CallLimit {
  final AtomicInteger working = new AtomicInteger();
  final AtomicInteger open = new AtomicInteger();
  final int mostWorking;
  final int mostOpen;

  CallLimit(int mostWorking, int mostOpen) {
    this.mostWorking = mostWorking;
    this.mostOpen = Math.max(mostOpen, mostWorking);
  }
}
