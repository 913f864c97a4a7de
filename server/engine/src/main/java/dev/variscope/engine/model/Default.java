package dev.variscope.engine.model;

/**
 * Standard equipment: the value that completes an order which leaves a variable open, where a
 * condition holds.
 */
public record Default(int variable, int value, Formula condition, Place place) {}
