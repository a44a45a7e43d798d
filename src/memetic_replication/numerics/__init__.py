"""Compiled building blocks: the JIT set-up, structs, SIMD lanes, elementary functions, random streams."""
