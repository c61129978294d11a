In[1]:= ClearAll[f]; f[t_] := Module[{s = t^2}, If[t > 0, s, Sign[t]]]
v = Array[w, 2]; g[t_] = D[t^3, {t, 2}];
Assuming[a > 0, Resolve[Exists[v, And @@ (# > g'[a] & /@ v) && v.v == Sum[f[a] i, {i, 2}] /. a -> b], Reals]] // Timing
