use arbitrary::Unstructured;
use funcheck_generate::fun::{
    Aim, Feature, Features, Options, Part, Stage, lambda_program, plain_program, program, respell,
};
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, free_names, parse, print_lambda};

use super::{Generator, bytes, sample};

const GENERATORS: [Generator; 3] = [program, lambda_program, plain_program];

fn both_aims() -> [Options; 2] {
    [Aim::Evaluation, Aim::Typing].map(|aim| Options { aim, ..Options::default() })
}

#[test]
fn programs_print_and_parse_back() {
    for generator in GENERATORS {
        for made in both_aims().into_iter().flat_map(|options| sample(generator, options, 1000)) {
            assert_eq!(parse(&made.to_string(), Dialect::Fun).as_ref(), Ok(&made), "{made}");
        }
    }
}

#[test]
fn a_respelled_program_parses_to_the_same_tree() {
    let mut respelled = 0;
    for (made, seed) in sample(program, Options::default(), 1500).into_iter().zip(0..) {
        let text = made.to_string();
        // A first byte of 255 takes every chance.
        let choices = [&[255], &bytes(seed)[..]].concat();
        let parsed = parse(&text, Dialect::Fun).unwrap();
        let other = respell(&text, &parsed, &mut Unstructured::new(&choices)).unwrap();
        assert_eq!(parse(&other, Dialect::Fun), Ok(made), "{other}");
        respelled += usize::from(other != text);
    }
    assert!(respelled > 1000, "{respelled}");
}

#[test]
fn lambda_can_spell_every_lambda_program() {
    for made in both_aims().into_iter().flat_map(|options| sample(lambda_program, options, 2000)) {
        let text = print_lambda(&made).unwrap_or_else(|| panic!("not LAMBDA: {made}"));
        assert_eq!(parse(&text, Dialect::Lambda), Ok(made), "{text}");
    }
}

#[test]
fn the_same_bytes_give_the_same_program() {
    for generator in GENERATORS {
        assert_eq!(
            sample(generator, Options::default(), 100),
            sample(generator, Options::default(), 100)
        );
    }
}

#[test]
fn short_and_repetitive_bytes_give_a_program_of_modest_size() {
    let short = (0..600).map(|seed| bytes(seed)[..seed as usize / 3].to_vec());
    let constant = (0..=255).map(|byte| vec![byte; 100_000]);
    let periodic = (0..600).map(|seed| bytes(seed)[..2 + seed as usize % 7].repeat(1000));
    for input in short.chain(constant).chain(periodic) {
        for (generator, options) in
            GENERATORS.into_iter().flat_map(|generator| both_aims().map(|o| (generator, o)))
        {
            let made = generator(&mut Unstructured::new(&input), &options);
            assert!(made.size() < 6000, "{} nodes from {:?}", made.size(), input.get(..8));
            assert_eq!(parse(&made.to_string(), Dialect::Fun).as_ref(), Ok(&made), "{made}");
        }
    }
}

#[test]
fn a_feature_left_out_is_never_written() {
    let all = Features::default();
    let one_less = Feature::ALL.map(|feature| all.without(feature));
    let fewer = (0..20).map(|seed| {
        let dropped = Feature::ALL.into_iter().zip(bytes(seed)).filter(|(_, byte)| *byte < 100);
        dropped.map(|(feature, _)| feature).fold(all, Features::without)
    });
    let none = Feature::ALL.into_iter().fold(all, Features::without);
    for features in one_less.into_iter().chain(fewer).chain([none]) {
        for (generator, options) in
            GENERATORS.into_iter().flat_map(|generator| both_aims().map(|o| (generator, o)))
        {
            for made in sample(generator, Options { features, ..options }, 120) {
                let unwanted =
                    Features::written_in(&made).iter().find(|feature| !features.has(*feature));
                assert_eq!(unwanted, None, "{made}");
            }
        }
    }
}

#[test]
fn a_stage_needs_no_second_draw_for_its_text() {
    let single = Stage::WHOLE.iter().flat_map(|it| [Stage::only([it]), Stage::WHOLE.without(it)]);
    let mixed = (0..40).map(|seed| {
        let kept = Stage::WHOLE.iter().zip(bytes(seed)).filter(|(_, byte)| *byte < 60);
        Stage::only(kept.map(|(part, _)| part))
    });
    for stage in single.chain(mixed) {
        for (generator, options) in
            GENERATORS.into_iter().flat_map(|it| both_aims().map(|o| (it, o)))
        {
            for made in sample(generator, Options { features: stage.into(), ..options }, 60) {
                let unwanted: Vec<Part> =
                    Stage::written_in(&made).iter().filter(|part| !stage.has(*part)).collect();
                assert_eq!(unwanted, [], "{made}");
            }
        }
    }
}

#[test]
fn only_a_near_miss_has_a_free_name() {
    let features = Features::default().without(Feature::Stuck);
    let good = sample(program, Options { features, ..Options::default() }, 3000);
    for made in good.into_iter().chain(sample(plain_program, Options::default(), 1000)) {
        assert!(free_names(&Program::new(&made)).is_empty(), "{made}");
    }
}
