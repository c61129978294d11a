"""True claims whose proofs have every kind of step between them."""
CLAIMS = [
    "forall a, b, c. a > 0 and b > 0 and c > 0 -> a/(b + c) + b/(c + a) + c/(a + b) >= 1.5",
    "a >= 0 and b >= 0 and c >= 0 -> a*(a - b)*(a - c) + b*(b - a)*(b - c) + c*(c - a)*(c - b) >= 0",
    "R >= 0 and S > 0 -> sqrt(R) + abs(S - R) >= 0 and sqrt(1*R)*sqrt(R) = R and S^(-1/2) > 0 and S^(1/3) >= 0",
    "min(I, O) <= max(I, O)/1 and (I < 0 or I = 0 or not I <= 0) and true",
    "(1/x >= 0 -> x > 0 or false) and (x*y != 0 -> -x^(-2) < 0) and (y = 0 or x/y*y = x)",
    "(fun < α <-> H1 + fun < H1 + α) and (0 < x' < 1 -> x'^2 != x') and \"*) \\\\end{x}\"^2 >= 0",
]
