"""What rewritten code calls: `mutated(n)` notes that site n was reached, and says whether it is the one switched on."""

from typing import Any

import numpy as np
from llvmlite import binding, ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, overload

SITES = 1 << 15
_SYMBOL = "memetic_replication_mutation_switch"
state = np.zeros(1 + SITES, np.int64)  # the site that is switched on, or 0; then a flag for each site reached
binding.add_symbol(_SYMBOL, state.ctypes.data)  # by name, so that compiled code can be cached


def mutated(site: int) -> bool:
    state[site] = 1
    return bool(state[0] == site)


@intrinsic
def _mutated(typing_context: Any, site: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        word = ir.IntType(64)
        first = builder.module.globals.get(_SYMBOL) or cgutils.add_global_variable(builder.module, word, _SYMBOL)
        builder.store(word(1), builder.gep(first, [values[0]]))
        return builder.icmp_signed("==", builder.load(first), values[0])

    return types.boolean(types.int64), generate


overload(mutated, jit_options={"_nrt": False, "forceinline": True})(lambda site: lambda site: _mutated(site))
