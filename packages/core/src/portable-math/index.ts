// JavaScript leaves the last bit of `**`, Math.exp and their like to the platform, and one bit can steer a search to
// another plan. These use only + − × ÷ and square roots, which are the same everywhere. The methods and coefficients are
// fdlibm's, in the order of operations that Node 20 has on x64, so a seed keeps the plan that it gave there.
//
// fdlibm: Copyright (C) 1993 by Sun Microsystems, Inc. All rights reserved. Permission to use, copy, modify, and
// distribute this software is freely granted, provided that this notice is preserved.
export { cos, hypot, sin } from "./circular.js";
export { exp, log, log1p, log2 } from "./exponential.js";
export { pow } from "./power.js";
