//! Causes, Access Transport, the typed elements and PSTN XML.

use arbitrary::Unstructured;
use clearcause::cause::CauseIndicators;
use clearcause::generate;
use clearcause::pstn_xml::{self, Document, Form};
use clearcause::q931::{
    AccessTransport, AccessTransportBuf, Element, HighLayerCompatibility, InformationElement,
    LowLayerCompatibility, ProgressIndicator,
};

use super::{assert_strict_agrees, written};

/// Any bytes as a cause and as a run of elements, and then generated ones.
pub fn octets(input: &[u8]) {
    if let Ok(cause) = CauseIndicators::parse(input) {
        assert_eq!(CauseIndicators::parse_strict(&written(&cause).unwrap()), Ok(cause));
        assert!(CauseIndicators::parse_strict(input).ok().is_none_or(|strict| strict == cause));
    }
    if let Ok(run) = AccessTransport::parse(input) {
        assert_strict_agrees(AccessTransport::parse_strict(input), run, run.deviations(), input);
        check_run(run);
    }
    if let Ok((cause, run)) = Unstructured::new(input)
        .arbitrary::<(generate::CauseIndicators, generate::AccessTransport)>()
    {
        assert_eq!(
            written(&CauseIndicators::parse_strict(cause.as_bytes()).unwrap()).unwrap(),
            cause.as_bytes()
        );
        let run = AccessTransport::parse_strict(run.as_bytes()).unwrap();
        assert_eq!(written(&run).unwrap(), run.as_bytes());
        check_run(run);
    }
}

fn check_run(run: AccessTransport<'_>) {
    assert_eq!(AccessTransport::parse_strict(&written(&run).unwrap()), Ok(run));
    let mut rebuilt = AccessTransportBuf::new();
    if run.elements().all(|element| rebuilt.push(&element).is_ok()) {
        assert_eq!(rebuilt.view(), run);
    }
    for element in run {
        check_typed::<ProgressIndicator>(element);
        check_typed::<HighLayerCompatibility>(element);
        check_typed::<LowLayerCompatibility>(element);
    }
    [Form::Pstn, Form::Transit]
        .into_iter()
        .filter_map(|form| Document::new(run).with_form(form))
        .for_each(|xml| check_xml(run, xml));
}

fn check_typed<T>(element: Element<'_>)
where
    T: for<'a> TryFrom<Element<'a>> + InformationElement + PartialEq + std::fmt::Debug,
{
    let Ok(typed) = T::try_from(element) else { return };
    let octets = written(&typed).unwrap();
    let again = AccessTransport::parse_strict(&octets).unwrap().elements().next().unwrap();
    assert_eq!(T::try_from(again).ok(), Some(typed));
    assert!(again.fields().eq(element.fields()));
}

/// Every element that is not reported as a loss comes back from the XML with all of its octets.
fn check_xml(run: AccessTransport<'_>, document: Document<'_>) {
    let back = pstn_xml::parse(&written(&document).unwrap()).unwrap();
    let place = |element: &Element<'_>| element.contents().as_ptr();
    let mut returned = back.view().elements().collect::<Vec<_>>();
    for element in run
        .elements()
        .filter(|element| document.losses().all(|lost| place(&lost) != place(element)))
    {
        let is_same = |other: &Element<'_>| {
            other.id() == element.id()
                && other.contents().len() == element.contents().len()
                && other.fields().eq(element.fields())
        };
        returned.remove(
            returned.iter().position(is_same).unwrap_or_else(|| panic!("{element:?} is lost")),
        );
    }
    assert!(returned.len() <= document.losses().count());
}

/// Any bytes as a PSTN XML body.
pub fn xml(input: &[u8]) {
    match pstn_xml::parse(input) {
        Ok(run) => {
            assert!(
                run.view().deviations().is_empty()
                    && run.view().elements().all(|element| element.fields().count() > 0)
            );
            check_run(run.view());
        }
        Err(error) => assert!(error.offset() <= input.len()),
    }
}
