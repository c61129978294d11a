#include "io/report/proof/coq_library.h"

// clang-format off
static const char cones[] =
    "Require Import Reals Lra Classical.\n"
    "Open Scope R_scope.\n"
    "\n"
    "(* Terms that are evidently not negative. *)\n"
    "Inductive cone : Type :=\n"
    "| Num (k : positive) | Square (x : R) | Times (a b : cone) | Plus (a b : cone) | Power (a : cone) (n : nat)\n"
    "| Weak {x : R} (h : 0 <= x) | Strict {x : R} (h : 0 < x) | Apart {x : R} (h : x <> 0)\n"
    "| Multiple (c : R) {x : R} (h : x = 0).\n"
    "Local Infix \"**\" := Times (at level 40, left associativity).\n"
    "Local Infix \"+++\" := Plus (at level 50, left associativity).\n"
    "Fixpoint value (c : cone) : R :=\n"
    "  match c with\n"
    "  | Num k => IZR (Zpos k) | Square x => x ^ 2 | a ** b => value a * value b | a +++ b => value a + value b\n"
    "  | Power a n => value a ^ n | @Weak x _ => x | @Strict x _ => x | @Apart x _ => x ^ 2 | @Multiple c x _ => c * x\n"
    "  end.\n"
    "Fixpoint strict (c : cone) : bool :=\n"
    "  match c with\n"
    "  | Num _ | Strict _ | Apart _ => true | a ** b => strict a && strict b | a +++ b => strict a || strict b\n"
    "  | Power a _ => strict a | _ => false\n"
    "  end.\n"
    "Lemma cone_weak c : 0 <= value c.\n"
    "Proof.\n"
    "  induction c; cbn [value]; auto using pow2_ge_0, Rmult_le_pos, pow_le, Rplus_le_le_0_compat, Rlt_le.\n"
    "  - now apply IZR_le.\n"
    "  - subst; lra.\n"
    "Qed.\n"
    "Lemma cone_strict c : strict c = true -> 0 < value c.\n"
    "Proof.\n"
    "  induction c; cbn [value strict]; intro s; try discriminate; auto using pow_lt.\n"
    "  - now apply IZR_lt.\n"
    "  - apply andb_prop in s as [s t]; auto using Rmult_lt_0_compat.\n"
    "  - generalize (cone_weak c1) (cone_weak c2); apply Bool.orb_prop in s as [s%IHc1 | s%IHc2]; lra.\n"
    "  - rewrite <- Rsqr_pow2; now apply Rsqr_pos_lt.\n"
    "Qed.\n"
    "Lemma refutation c : strict c = true -> value c = 0 -> False.\n"
    "Proof. intros s%cone_strict; lra. Qed.\n"
    "Ltac identity := cbv [value]; first [ring | field].\n"
    "Ltac refute c := apply (refutation c); [reflexivity | identity].\n"
    "\n"
    "(* Cases. *)\n"
    "Lemma sign_cases p q : p + q = 0 -> (0 <= p -> False) -> (0 < q -> False) -> False.\n"
    "Proof. lra. Qed.\n"
    "Lemma strict_cases p q : p + q = 0 -> (0 < p -> False) -> (0 <= q -> False) -> False.\n"
    "Proof. lra. Qed.\n"
    "Lemma zero_cases (p q : R) : p = q -> (p = 0 -> False) -> (q <> 0 -> False) -> False.\n"
    "Proof. intros ->; tauto. Qed.\n"
    "Lemma nonzero_cases (p q : R) : p = q -> (p <> 0 -> False) -> (q = 0 -> False) -> False.\n"
    "Proof. intros ->; tauto. Qed.\n"
    "Lemma sharpen {p} : 0 <= p -> p <> 0 -> 0 < p.\n"
    "Proof. lra. Qed.\n";

static const char quotients[] =
    "(* The term t is the quotient of n and d. *)\n"
    "Definition quotient (t n d : R) := t * d = n /\\ d <> 0.\n"
    "Ltac quotients := unfold quotient; intros; repeat match goal with h : _ /\\ _ |- _ => destruct h end; subst;\n"
    "  split; [field | ]; auto using Rmult_integral_contrapositive_currified, R1_neq_R0.\n"
    "Lemma whole t : quotient t t 1.\n"
    "Proof. quotients. Qed.\n"
    "Lemma q_neg {a n d} : quotient a n d -> quotient (- a) (- n) d.\n"
    "Proof. quotients. Qed.\n"
    "Lemma q_add {a n d b m e} : quotient a n d -> quotient b m e -> quotient (a + b) (n * e + m * d) (d * e).\n"
    "Proof. quotients. Qed.\n"
    "Lemma q_sub {a n d b m e} : quotient a n d -> quotient b m e -> quotient (a - b) (n * e - m * d) (d * e).\n"
    "Proof. quotients. Qed.\n"
    "Lemma q_mul {a n d b m e} : quotient a n d -> quotient b m e -> quotient (a * b) (n * m) (d * e).\n"
    "Proof. quotients. Qed.\n"
    "Lemma q_div {a n d b m e} : quotient a n d -> quotient b m e -> b <> 0 -> quotient (a / b) (n * e) (d * m).\n"
    "Proof. quotients. Qed.\n"
    "Lemma q_part {a n d} : quotient a n d -> forall k, quotient (a / IZR (Zpos k)) n (d * IZR (Zpos k)).\n"
    "Proof. intros h k; assert (IZR (Zpos k) <> 0) by now apply not_0_IZR. revert h; quotients. Qed.\n"
    "Lemma q_pow {a n d} : quotient a n d -> forall k, quotient (a ^ k) (n ^ k) (d ^ k).\n"
    "Proof. intros [<- h] k; split; [now rewrite Rpow_mult_distr | now apply pow_nonzero]. Qed.\n"
    "Lemma q_via {a b n d} : a = b -> quotient b n d -> quotient a n d.\n"
    "Proof. now intros ->. Qed.\n";

static const char signs[] =
    "(* The term t has the sign of the polynomial p. *)\n"
    "Definition clears (t : R) (c : cone) (k : positive) (p : R) := 0 < value c /\\ t * value c = IZR (Zpos k) * p.\n"
    "Lemma clearing {t n d} (q : quotient t n d) c k p :\n"
    "  strict c = true -> n * value c = IZR (Zpos k) * p * d -> (clears t c k p -> False) -> False.\n"
    "Proof.\n"
    "  destruct q as [<- q]; intros s%cone_strict e f; apply f; split; [easy | ].\n"
    "  apply (Rmult_eq_reg_r d); [rewrite <- e; ring | easy].\n"
    "Qed.\n"
    "Ltac clear_by q c k p h := apply (clearing q c k p); [reflexivity | identity | intro h].\n"
    "Lemma same_sign {t c k p} : clears t c k p -> t < 0 /\\ p < 0 \\/ t = 0 /\\ p = 0 \\/ 0 < t /\\ 0 < p.\n"
    "Proof.\n"
    "  assert (signs : forall x m, 0 < m -> x < 0 /\\ x * m < 0 \\/ x = 0 /\\ x * m = 0 \\/ 0 < x /\\ 0 < x * m).\n"
    "  { intros x m h; generalize (Rmult_lt_compat_r m x 0 h) (Rmult_lt_compat_r m 0 x h).\n"
    "    destruct (Req_dec x 0) as [-> | ]; lra. }\n"
    "  intros [h e]; generalize (signs t _ h) (signs p _ (IZR_lt 0 (Zpos k) eq_refl)).\n"
    "  rewrite e, (Rmult_comm p); generalize (IZR (Zpos k) * p); intros; lra.\n"
    "Qed.\n"
    "Ltac signs := let h := fresh in intro h; apply same_sign in h;\n"
    "  unfold Rabs, Rmin, Rmax; try destruct Rcase_abs; try destruct Rle_dec; lra.\n"
    "Lemma by_lt {a b c k p} : clears (b - a) c k p -> a < b -> 0 < p. Proof. signs. Qed.\n"
    "Lemma by_le {a b c k p} : clears (b - a) c k p -> a <= b -> 0 <= p. Proof. signs. Qed.\n"
    "Lemma by_gt {a b c k p} : clears (a - b) c k p -> a > b -> 0 < p. Proof. signs. Qed.\n"
    "Lemma by_ge {a b c k p} : clears (a - b) c k p -> a >= b -> 0 <= p. Proof. signs. Qed.\n"
    "Lemma by_eq {a b c k p} : clears (a - b) c k p -> a = b -> p = 0. Proof. signs. Qed.\n"
    "Lemma by_ne {a b c k p} : clears (a - b) c k p -> a <> b -> p <> 0. Proof. signs. Qed.\n"
    "Lemma divisor {t c k p} : clears t c k p -> p <> 0 -> t <> 0. Proof. signs. Qed.\n";

static const char operands[] =
    "Lemma abs_first {t c k p} : clears t c k p -> 0 <= p -> Rabs t = t. Proof. signs. Qed.\n"
    "Lemma abs_second {t c k p} : clears (- t) c k p -> 0 <= p -> Rabs t = - t. Proof. signs. Qed.\n"
    "Lemma min_first {a b c k p} : clears (b - a) c k p -> 0 <= p -> Rmin a b = a. Proof. signs. Qed.\n"
    "Lemma min_second {a b c k p} : clears (a - b) c k p -> 0 <= p -> Rmin a b = b. Proof. signs. Qed.\n"
    "Lemma max_first {a b c k p} : clears (a - b) c k p -> 0 <= p -> Rmax a b = a. Proof. signs. Qed.\n"
    "Lemma max_second {a b c k p} : clears (b - a) c k p -> 0 <= p -> Rmax a b = b. Proof. signs. Qed.\n";

static const char roots[] =
    "(* Roots. *)\n"
    "Definition is_root (f : R -> R) (n : nat) := forall x, 0 <= x -> 0 <= f x /\\ f x ^ n = x.\n"
    "Lemma sqrt_is_root : is_root sqrt 2.\n"
    "Proof. intros x h; split; [apply sqrt_pos | now apply pow2_sqrt]. Qed.\n"
    "Lemma name_root {f n t c k p} : is_root f n -> clears t c k p -> 0 <= p ->\n"
    "  exists s, f t = s /\\ 0 <= s /\\ forall e, e = s ^ n * value c - IZR (Zpos k) * p -> e = 0.\n"
    "Proof.\n"
    "  intros r h w; destruct (r t) as [u v]; [apply same_sign in h; lra | ].\n"
    "  exists (f t); repeat split; [easy | ]; intros e ->; rewrite v, (proj2 h); ring.\n"
    "Qed.\n"
    "Lemma same_root (f : R -> R) {a b c k} : clears (a - b) c k 0 -> f a = f b.\n"
    "Proof. intros h%same_sign; f_equal; lra. Qed.\n";

static const char higher_roots[] =
    "Definition root (n : nat) (x : R) := if Rle_dec x 0 then 0 else Rpower x (/ INR n).\n"
    "Lemma root_is_root n : is_root (root (S n)) (S n).\n"
    "Proof.\n"
    "  intros x h; unfold root; destruct Rle_dec; [cbn; lra | ].\n"
    "  assert (p : 0 < Rpower x (/ INR (S n))) by apply exp_pos.\n"
    "  split; [lra | ]; rewrite <- (Rpower_pow _ _ p), Rpower_mult, Rinv_l by now apply not_0_INR.\n"
    "  apply Rpower_1; lra.\n"
    "Qed.\n";

// clang-format on

void add_coq_library(Store *store, Text *out, CoqNeeds needs) {
    const char *const sections[] = {cones,
                                    quotients,
                                    signs,
                                    needs.operands ? operands : NULL,
                                    needs.roots || needs.higher_roots ? roots : NULL,
                                    needs.higher_roots ? higher_roots : NULL};
    for (size_t i = 0; i < sizeof sections / sizeof *sections; i++)
        if (sections[i]) {
            text_add(store, out, sections[i]);
            text_add(store, out, "\n");
        }
}
