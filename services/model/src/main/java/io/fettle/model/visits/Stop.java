package io.fettle.model.visits;

import java.util.BitSet;

/** A visit while it is being chosen: its time, and the places of its items. */
record Stop(double at, BitSet jobs) {}
