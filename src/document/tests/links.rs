//! Links: they round-trip, survive the post, and go on opening in every release.

use crate::course::examples;
use crate::document::Document;
use crate::document::link::{self, LinkError};
use crate::game::notation;
use crate::lang::generate::Effects;
use crate::playing::{Playthrough, REPLY_STEPS};
use crate::testing::random;

fn opened(link: &str) -> Playthrough {
    Playthrough::settled(link::decode(link).unwrap(), REPLY_STEPS)
}

#[test]
fn a_link_opens_as_the_play_that_made_it() {
    random::terms(1000, Effects::ALL, |rng, source| {
        let session = random::session(rng, source, 8);
        let document = Document::new(source).playing(session.play());
        let open = opened(&link::encode(&document));
        assert_eq!(open.document, document);
        assert!(open.play().unwrap().moves().eq(session.play().moves()), "{source}");
    });
}

#[test]
fn a_link_survives_chat_and_mail() {
    for example in examples::all() {
        let link = format!("https://example.org/riposte/{}", link::encode(&example.shown));
        let (head, tail) = link.split_at(50);
        let encoded: String = tail.bytes().map(|byte| format!("%{byte:02X}")).collect();
        let changed = [
            format!("{link}."),
            format!("({link})"),
            format!("<{link}>,"),
            format!("{head}\r\n> {tail}"),
            format!("{head}%0A{tail}%29"),
            format!("{head}{encoded}"),
            link.replace('#', "%23"),
            link.replace('_', "\\_"),
            link.trim_end_matches(['-', '_']).to_owned(),
        ];
        for link in changed {
            assert_eq!(link::decode(&link).as_ref(), Ok(&example.shown), "{link}");
        }
    }
}

#[test]
fn a_link_that_does_not_open_says_why() {
    let link = link::encode(&examples::all()[0].shown);
    for length in 2..link.len() - 2 {
        assert_eq!(link::decode(&link[..length]), Err(LinkError::CutOff), "{length}");
    }
    assert_eq!(link::decode(&link.replacen("v1.", "v2.", 1)), Err(LinkError::Newer(2)));
    assert_eq!(link::decode("#section-3"), Err(LinkError::Foreign));
    assert_eq!(link::decode(&format!("#v1.AA{}", &link[6..])), Err(LinkError::Damaged));
    assert_eq!(
        link::decode(&link::encode(&Document::new(" ".repeat(link::UNPACKED_BYTES)))),
        Err(LinkError::TooLarge)
    );
}

/// Links that users may have kept. Add to this file; never change what is in it.
#[test]
fn frozen_links_open_whole() {
    #[derive(serde::Deserialize)]
    struct Frozen {
        link: String,
        json: String,
        play: String,
    }
    let file: std::collections::HashMap<String, Vec<Frozen>> =
        toml::from_str(include_str!("../../../tests/frozen/links.toml")).unwrap();
    for frozen in &file["link"] {
        let open = opened(&frozen.link);
        assert_eq!(
            serde_json::to_value(&open.document).unwrap(),
            serde_json::from_str::<serde_json::Value>(&frozen.json).unwrap()
        );
        assert_eq!(notation::print(open.play().unwrap()), frozen.play);
    }
}
