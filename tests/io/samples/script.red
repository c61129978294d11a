% A quadratic with a positive root.
load_package redlog;
rlset r$
f := x**2 + p*x + q;
phi := ex({x}, f = 0 and x > 0) equiv all(y, y^2 <> !A impl not (abs(y) leq 1/2))$
rlqe(phi, {q neq 0});
end;
