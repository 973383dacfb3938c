(** The theorem for tonicity 4. Its certificate is too large to keep, so the build searches for it.

    four_tonic_theorem   proves [four_tonic_claim] of Statement.v *)

From Coq Require Import Reals Lra.
From StripTsp Require FourTonicCertificate.
From StripTsp Require Import PlaneSpace Numbers Cases Spacing Reduction Checker.
(* Last, so that the claim below can only be the statement's. *)
From StripTsp Require Import Statement.
Open Scope R_scope.

(** With distinct integer x and a width of at most 6.43, some shortest tour has tonicity at most 4. *)
Theorem four_tonic_theorem : four_tonic_claim.
Proof.
  intros points Hstrip Hspacing.
  apply (@reduction the_plane 4 Integer _ (strip_convex (643 / 100))); [easy|easy| |].
  - replace (643 / 100) with (root_of_ratio 10000 413449) by (apply sqrt_lem_1; lra).
    exact (checker_sound _ _ FourTonicCertificate.accepted FourTonicCertificate.complete).
  - now apply integer_admissible.
Qed.

Check four_tonic_theorem.
Print Assumptions four_tonic_theorem.
