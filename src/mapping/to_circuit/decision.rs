//! What every decision for the circuit side answers in the same way.

/// The methods, `Debug` and `Serialize` of a decision with an `outcome` field and its own `warnings`.
macro_rules! circuit_decision {
    ($type:ident) => {
        impl<'a> $type<'a> {
            /// What to do. Try the [`remedy`](Self::remedy) first, if there is one.
            #[inline]
            pub fn action(&self) -> $crate::mapping::CircuitAction {
                self.outcome.action()
            }

            /// The cause to send.
            #[inline]
            pub fn cause(&self) -> Option<$crate::cause::Cause> {
                self.outcome.cause()
            }

            /// Its location.
            #[inline]
            pub fn location(&self) -> Option<$crate::cause::Location> {
                self.outcome.location()
            }

            /// What the SIP side still needs: the CANCEL or BYE that was put off, the BYE for a
            /// crossing 2xx or a lost dialog, or its end after a time-out. Mostly it is nothing.
            pub fn to_sip(&self) -> $crate::mapping::ToSip<'a> {
                self.outcome.sip_side()
            }

            /// The call once the gateway has done what this says on both sides. Store it for the
            /// next message.
            pub fn next_call(&self) -> $crate::mapping::Call {
                self.to_sip().next_call()
            }

            /// The call to store instead if the gateway takes the [`remedy`](Self::remedy): it has
            /// sent a new INVITE, and released nothing.
            pub fn call_after_remedy(&self) -> $crate::mapping::Call {
                self.outcome.call_after_remedy()
            }

            /// What SIP can try first. Release only if the gateway does not try it (TS 29.163
            /// clause 7.2.3.2.12).
            pub fn remedy(&self) -> Option<$crate::sip::Remedy> {
                self.outcome.remedy()
            }

            /// The announcement that the gateway may play towards the circuit side, if the policy
            /// allows. The URI is the peer's choice: check it before fetching it.
            pub fn error_info(&self) -> Option<&'a str> {
                self.outcome.error_info()
            }

            /// Whether another device took the call, so that it was not missed: any Reason value
            /// [says so](crate::sip::ReasonValue::is_answered_elsewhere), or the cause to send does.
            pub fn is_answered_elsewhere(&self) -> bool {
                self.outcome.is_answered_elsewhere()
            }

            /// The rule that gave the action.
            #[inline]
            pub fn rule(&self) -> $crate::mapping::Rule {
                self.outcome.rule()
            }

            /// The decision as a call record, which borrows nothing.
            #[cfg(feature = "alloc")]
            pub fn record(&self) -> $crate::mapping::Record {
                self.outcome.record(self.warnings())
            }
        }

        debug_and_serialize!($type, |decision| {
            "action": decision.action(),
            "cause": decision.cause(),
            "location": decision.location(),
            "sip_action": decision.to_sip().action(),
            "sip_status": decision.to_sip().status(),
            "sip_reason": decision.to_sip().reason(),
            "remedy": decision.remedy(),
            "error_info": decision.error_info(),
            "rule": decision.rule(),
            "rule_code": decision.rule().code(),
            "warnings": $crate::show::List(decision.warnings()),
            "warning_codes": $crate::show::List(decision.warnings().map(|warning| warning.code())),
        });
    };
}
