(* A quadratic (* with a positive root *) *)
f = x^2 + p x + \[Alpha];
Resolve[Exists[{x}, x > 0, f == 0] || ForAll[y, Element[y, Reals],
  Implies[Inequality[0, Less, y, LessEqual, 1.5*^1], y != Sqrt[p] != Root[#1^3 - 2 &, 1]]], Reals]
