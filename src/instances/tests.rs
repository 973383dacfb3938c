use super::{Kind, Recipe};

#[test]
fn generated_sets_have_their_shape() {
    let recipe = |kind, dimension| {
        Recipe {
            dimension,
            ..Recipe::new(kind, 5000, 4.0, 1)
        }
        .generate()
        .unwrap()
    };
    let x = |kind| {
        recipe(kind, 2)
            .iter()
            .map(|point| point[0])
            .collect::<Vec<f64>>()
    };
    assert!(
        x(Kind::Sparse)
            .windows(4)
            .all(|four| four[3] - four[0] > 1.0)
    );
    assert!((x(Kind::Exponential)[4999] / 5000.0 - 1.0).abs() < 0.05);
    let radii: Vec<f64> = recipe(Kind::Uniform, 3)
        .iter()
        .map(|point| (point[1] - 2.0).hypot(point[2] - 2.0))
        .collect();
    let inner = radii.iter().filter(|&&radius| radius < 1.0).count();
    assert!(radii.iter().all(|&radius| radius <= 2.0) && inner.abs_diff(1250) < 120);
}

#[test]
fn generated_curves_have_their_spacing() {
    let steps = |kind, stride: usize| {
        let points = Recipe::new(kind, 2000, 3.0, 1).generate().unwrap();
        let mut steps: Vec<f64> = (stride..2000)
            .map(|i| points.distance(i - stride, i))
            .collect();
        steps.sort_by(f64::total_cmp);
        steps
    };
    assert!(
        steps(Kind::Trail, 1)
            .iter()
            .all(|step| (step - 1.0).abs() < 1e-9)
    );
    let recorded = steps(Kind::Recording, 1);
    let repeats = recorded.iter().filter(|&&step| step == 0.0).count();
    assert!(repeats.abs_diff(100) < 40 && recorded[1998] > 99.0 * recorded[repeats]);
    assert!((steps(Kind::Carriageways, 1)[1000] - 3.0).abs() < 0.1);
    assert!((steps(Kind::Carriageways, 2)[1000] - 1.0).abs() < 0.1);
}
