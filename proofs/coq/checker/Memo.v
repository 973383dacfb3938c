(** Remembers the values of a function. Coq unfolds a coinductive value only on demand, and only
    once, so an infinite tree of all the values serves as a cache and needs no invariant.

    delayed    a value that is computed when it is first needed
    trie       the infinite tree, in which the bits of a key lead to its value
    remember   a function on whole numbers, with such a cache *)

From Coq Require Import ZArith.

CoInductive delayed (A : Set) : Set := Delay (value : A).
CoInductive trie (A : Set) : Set := Node (here : delayed A) (even odd : trie A).
Arguments Delay {A}. Arguments Node {A}.

Section Memo.
Context {A : Set}.

(** A plain definition would be evaluated at once. *)
Local Set Warnings "-non-recursive".
CoFixpoint delay (f : positive -> A) : delayed A := Delay (f 1%positive).

CoFixpoint grow (f : positive -> A) : trie A :=
  Node (delay f) (grow (fun key => f (xO key))) (grow (fun key => f (xI key))).

Fixpoint descend (key : positive) (t : trie A) : A :=
  let (here, even, odd) := t in
  match key with
  | xH => let (value) := here in value
  | xO key => descend key even
  | xI key => descend key odd
  end.

Definition remember (f : Z -> A) : Z -> A :=
  let t := grow (fun key => f match key with xH => Z0 | xO k => Zpos k | xI k => Zneg k end) in
  fun z => descend match z with Z0 => xH | Zpos k => xO k | Zneg k => xI k end t.

(** The cache gives the function's values. *)
Lemma remember_same f z : remember f z = f z.
Proof.
  assert (Hgrow : forall key g, descend key (grow g) = g key).
  { induction key as [key IH|key IH|]; intros g; simpl; now rewrite ?IH. }
  unfold remember. rewrite Hgrow. now destruct z.
Qed.
End Memo.
