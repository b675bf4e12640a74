package dev.queuesmith.core.decomposition.internal;

/** A list of links for the inner loops, which is refilled for each design without allocating. */
final class Links {
  private final Link[] links;
  private int size;

  Links(int capacity) {
    links = new Link[capacity];
  }

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  Link get(int k) {
    return links[k];
  }

  void add(Link link) {
    links[size++] = link;
  }

  void clear() {
    size = 0;
  }
}
