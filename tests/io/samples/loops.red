m := mat((a, 1), (1, b))$ operator t$
procedure d(h); df(h, x)*m(1, 1)$
rlqe ex(x, for i := 1:2 mkand sub(y = i, d(x**2*y)) > for each u in {t(1), mkid(z, i)} sum u*det m)$
rlsimpl ws;
