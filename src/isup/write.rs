//! Writing an ISUP message in its canonical layout.

use super::format::{Format, Variable};
use super::{Message, MessageType, Parameter, ParameterCode, Parameters, circuits, read};
use crate::cause::CauseIndicators;
use crate::deviation::Silent;
use crate::encode::{Emit, Sink, length_octet, measure};
use crate::limits::Limit;
use crate::q931::AccessTransport;
use crate::wire::cut;
use crate::{Encode, Field, WriteError};

impl Emit for Message<'_> {
    const LIMIT: Option<(Field, Limit)> = Some((Field::Message, Limit::CircuitMessage));

    #[inline(always)]
    fn emit(&self, sink: &mut impl Sink) -> Result<(), WriteError> {
        // Only a REL with nothing but its cause is worth the code at every call site.
        if self.message_type == MessageType::REL
            && self.optional.is_empty()
            && !self.verbatim
            && !self.mtp_limit
        {
            self.framing.emit_cic(self.cic, sink)?;
            sink.put(&[MessageType::REL.get()]);
            return emit_pointers_and_cause(self.cause, false, sink);
        }
        let message = *self;
        sink.detour(move |sink| message.emit_whole(sink))
    }
}

impl Encode for Message<'_> {}

fn check_mtp_limit(message: Message<'_>) -> Result<(), WriteError> {
    let length = measure(|counter| message.emit_from_type(counter))?;
    if length + message.framing.mtp_overhead() > Limit::MtpField.get() {
        return Err(WriteError::TooLong(Field::Message, Limit::MtpField));
    }
    Ok(())
}

impl Message<'_> {
    /// Whether it has a legal form that fits MTP's field with its routing label.
    #[inline]
    pub(crate) fn fits_mtp(&self) -> bool {
        // What was received with its CIC, if any, is no shorter than what is written without one.
        let is_short = |(octets, _): (&[u8], _)| {
            octets.len() + self.framing.mtp_overhead() <= Limit::MtpField.get()
        };
        self.verbatim && self.received.is_some_and(is_short) || check_mtp_limit(*self).is_ok()
    }

    #[inline(never)]
    fn emit_whole(&self, sink: &mut impl Sink) -> Result<(), WriteError> {
        if self.mtp_limit {
            check_mtp_limit(*self)?;
        }
        self.framing.emit_cic(self.cic, sink)?;
        self.emit_from_type(sink)
    }

    #[inline]
    fn emit_from_type(&self, sink: &mut impl Sink) -> Result<(), WriteError> {
        sink.put(&[self.message_type.get()]);
        if self.verbatim
            && let Some((octets, framing)) = self.received
            && let Ok((contents, _)) = read::head(octets, framing)
        {
            sink.put(contents);
            return Ok(());
        }
        match Format::of(self.message_type, self.framing) {
            Some(format) => self.emit_contents(format, sink),
            None if self.cause.is_some() || !self.optional.is_empty() => {
                Err(WriteError::Illegal(Field::Parameter))
            }
            None => {
                sink.put(self.opaque);
                Ok(())
            }
        }
    }

    fn emit_contents(&self, format: Format, sink: &mut impl Sink) -> Result<(), WriteError> {
        let fixed = self.fixed.ok_or(WriteError::Missing(Field::FixedPart))?;
        sink.put(cut(&fixed, format.fixed).1);
        let optional = OptionalPart {
            cause: self.cause.filter(|_| format.variable != Some(Variable::Cause)),
            parameters: self.parameters(),
        };
        let has_parameters = optional.cause.is_some()
            || !self.optional.is_empty() && optional.clone().has_parameters();
        if has_parameters && !format.has_optional_part {
            return Err(WriteError::Illegal(Field::OptionalPart));
        }
        match format.variable {
            Some(Variable::Cause) => emit_pointers_and_cause(self.cause, has_parameters, sink)?,
            Some(Variable::RangeAndStatus) => emit_range(self.message_type, self.opaque, sink)?,
            None if format.has_optional_part => sink.put(&[has_parameters.into()]),
            None => {}
        }
        if has_parameters {
            optional.emit(sink)?;
            sink.put(&[0]);
        }
        Ok(())
    }
}

#[inline(always)]
fn emit_pointers_and_cause(
    cause: Option<CauseIndicators<'_>>,
    has_parameters: bool,
    sink: &mut impl Sink,
) -> Result<(), WriteError> {
    let cause = for_isup(cause.ok_or(WriteError::Missing(Field::CauseIndicators))?);
    let pointer = if has_parameters { usize::from(cause.length()?) + 2 } else { 0 };
    sink.put(&[2, length_octet(pointer, Field::Pointer)?]);
    cause.emit_with_length(sink)
}

/// ISUP does not use octet 1a, and several stacks would take it for the cause value.
#[inline]
fn for_isup(cause: CauseIndicators<'_>) -> CauseIndicators<'_> {
    cause.with_recommendation(None)
}

fn emit_range(
    message_type: MessageType,
    value: &[u8],
    sink: &mut impl Sink,
) -> Result<(), WriteError> {
    if circuits::range_fault(message_type, value).is_some() {
        return Err(WriteError::Illegal(Field::RangeAndStatus));
    }
    sink.put(&[1, length_octet(value.len(), Field::RangeAndStatus)?]);
    sink.put(value);
    Ok(())
}

/// The optional parameters without their end octet. A cause given here replaces any among them.
#[derive(Clone)]
struct OptionalPart<'a> {
    cause: Option<CauseIndicators<'a>>,
    parameters: Parameters<'a>,
}

impl OptionalPart<'_> {
    fn has_parameters(self) -> bool {
        measure(|counter| self.emit(counter)) != Ok(0)
    }

    fn emit(self, sink: &mut impl Sink) -> Result<(), WriteError> {
        if let Some(cause) = self.cause {
            emit_cause(cause, sink)?;
        }
        self.parameters
            .filter(|parameter| {
                self.cause.is_none() || parameter.code() != ParameterCode::CAUSE_INDICATORS
            })
            .try_for_each(|parameter| emit_parameter(parameter, sink))
    }
}

fn emit_cause(cause: CauseIndicators<'_>, sink: &mut impl Sink) -> Result<(), WriteError> {
    sink.put(&[ParameterCode::CAUSE_INDICATORS.get()]);
    for_isup(cause).emit_with_length(sink)
}

/// The two parameters whose inside is checked on reading are mended, or left out if nothing remains.
fn emit_parameter(parameter: Parameter<'_>, sink: &mut impl Sink) -> Result<(), WriteError> {
    let value = match parameter.code() {
        ParameterCode::CAUSE_INDICATORS => {
            return CauseIndicators::read(parameter.value(), Silent)
                .map_or(Ok(()), |cause| emit_cause(cause, sink));
        }
        ParameterCode::ACCESS_TRANSPORT => {
            match AccessTransport::whole_elements(parameter.value(), Silent) {
                [] if !parameter.value().is_empty() => return Ok(()),
                whole => whole,
            }
        }
        _ => parameter.value(),
    };
    sink.put(&[parameter.code().get(), length_octet(value.len(), Field::Parameter)?]);
    sink.put(value);
    Ok(())
}
