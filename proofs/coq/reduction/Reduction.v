(** The reduction, which joins steps 1 to 7. It holds in any convex region of any space.

    improve     a tour with more than T crossings of some line is not the tour of step 1
    reduction   so the case analysis gives a shortest tour of tonicity at most T *)

From Coq Require Import List Permutation Reals Lra Lia.
From StripTsp Require Import Space Lists Tours Cases Spacing Choose Cut Ends Slide CarryBack Rejoin.
Import ListNotations.
Open Scope R_scope.

(** The tour's neighbours of C are the first end of the first path and the last end of the last. *)
Lemma neighbours_of_centre {the_space : space} T c paths :
  length paths = S T -> (forall i, (i <= T)%nat -> nth i paths [] <> []) ->
  end_place c paths (Some (0%nat, false)) = hd c (concat paths) /\
  end_place c paths (Some (T, true)) = last (concat paths) c.
Proof.
  intros Hcount Hfilled. split; simpl.
  - specialize (Hfilled 0%nat ltac:(lia)). now destruct paths as [|[|] others].
  - specialize (Hfilled T ltac:(lia)).
    destruct (@exists_last _ paths) as (front & path & ->); [now intros ->|].
    rewrite app_length in Hcount. replace T with (length front) in * by (simpl in Hcount; lia).
    rewrite nth_middle in *. destruct (exists_last Hfilled) as (stops & p & ->).
    rewrite concat_app. simpl. now rewrite app_nil_r, app_assoc, !last_last.
Qed.

Section Reduction.
Context {the_space : space}.
Variables (T : nat) (sp : spacing) (region : point -> Prop).
Hypothesis region_convex : convex region.
Hypothesis T_even : Nat.even T = true.
Hypothesis T_positive : T <> 0%nat.
Hypothesis all_cases : case_analysis T sp region.

(** Steps 2 to 7: a tour that is crowded at C, and leaves C for the nearer neighbour, can be improved. *)
Lemma improve c rest :
  admissible sp region (c :: rest) -> last_crowded T (c :: rest) c -> x (last rest c) <= x (hd c rest) ->
  ~ unimprovable (c :: rest).
Proof.
  intros Hpoints Hcrowded Hforward Hbest.
  destruct (cut_at_centre T sp region c rest) as (paths & <- & Hcount & Hpaths); try easy.
  assert (Hfilled : forall i, (i <= T)%nat -> nth i paths [] <> [])
    by (intros i Hi; apply (alternate_nth _ _ _ i Hpaths); lia).
  pose proof (ends_placed T sp region c paths Hpoints Hcount Hpaths) as Hplaced.
  destruct (slide_ends T sp region _ region_convex T_even Hplaced)
    as (lefts & rights & spot & Hcase & Hspot & Hslides).
  { destruct (neighbours_of_centre T c paths Hcount Hfilled) as [Hfirst Hlast].
    rewrite <- Hfirst, <- Hlast in Hforward.
    destruct (ends_apart _ _ _ _ Hplaced (T, true) (0%nat, false) (le_n _) (Nat.le_0_l _)) as [[Hsame _]|Hfar];
      [easy|lra]. }
  destruct (all_cases lefts rights Hcase spot Hspot) as (r & Hr & Hsuperior).
  apply (Hbest (rejoin c paths r)); [now apply (rejoin_permutation T)|].
  pose proof (carry_back T sp region _ r region_convex T_even Hplaced Hr _ Hslides) as Hback.
  pose proof (rejoin_change T c paths Hcount Hfilled _ distance_symmetric r Hr) as Hlength.
  pose proof (rejoin_change T c paths Hcount Hfilled _ horizontal_symmetric r Hr) as Hhorizontal.
  destruct Hsuperior as [Hshorter|[Htie Hflatter]]; [left; lra|right].
  apply (uncrossed_is_flatter T sp region _ r T_even Hplaced Hr) in Hflatter. lra.
Qed.

(** The tour chosen in step 1 cannot be improved in either direction, so it is nowhere crowded. *)
Theorem reduction points :
  admissible sp region points -> exists tour, shortest points tour /\ tonicity_at_most T tour.
Proof.
  intros Hpoints. destruct (choose_tour points) as (tour & Hshortest & Hbest).
  exists tour. split; [easy|]. intros line. apply Nat.nlt_ge.
  intros (c & (rest & Hsame)%start_at & Hcrowded)%find_centre.
  assert (Hbackward : forall rest, same_cycle tour (c :: rest) -> ~ x (last rest c) <= x (hd c rest)).
  { intros rest' Hsame' Hforward. apply (improve c rest'); [| |easy|].
    - apply (admissible_permutation _ _ points); [|easy]. now apply (same_shortest _ _ _ Hsame').
    - unfold last_crowded. now rewrite !(same_crossings _ _ _ Hsame').
    - now apply (same_unimprovable tour). }
  pose proof (Hbackward _ (turn_around _ _ _ Hsame)) as Hreversed. rewrite hd_rev, last_rev in Hreversed.
  apply (Hbackward _ Hsame). lra.
Qed.
End Reduction.
