/*
 * clearcause: why a call ended, said correctly in SIP, ISUP and Q.931.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Make a policy at start-up. For each call, fill in a clearcause_call with clearcause_call_start.
 * Whenever something happens, call its function, do what the decision says, and store the decision's
 * `next_call`. docs/terms.md explains the names of the ISUP and Q.931 messages.
 *
 *   an ISUP or Q.931 message arrived           clearcause_circuit_to_sip
 *   your stack decoded a release's cause       clearcause_cause_to_sip
 *   a SIP message arrived, or a timer ran out  clearcause_sip_to_circuit
 *   you end the call yourself                  clearcause_reject
 *
 * These rules hold for every function.
 *
 * Results   Check each one. After an error nothing was written, unless its clearcause_result says so.
 * Pointers  None may be NULL, except one whose length, count or capacity is 0.
 *           No input may overlap an output, and no output another. The one exception: the call may
 *           be the `next_call` or `call_after_remedy` of the decision that is to be filled in.
 * Strings   Text and octets are a pointer and a length. NONE ENDS WITH A NUL, except the two that are
 *           returned as `const char *`. Print a clearcause_span with
 *           printf("%.*s", (int)span.length, span.data).
 * Memory    Only a policy is allocated. All other output goes into your clearcause_buffer. The one
 *           exception: under a policy with `pstn-xml = true`, reading a PSTN XML body allocates
 *           for as long as the function runs.
 * Lifetime  A span that you get points into your buffer, your input, the policy or constant data.
 *           It is good until you change or free one of them. The library keeps no pointer.
 * Structs   A struct that starts with `size` may get more fields at its end. Prepare it with
 *           CLEARCAUSE_INIT, whether it is input or output. Your program then works with older and
 *           newer libraries: a field that one side does not know counts as 0. If you set an input
 *           field that the library does not know, the result is CLEARCAUSE_UNSUPPORTED.
 * Threads   There is no global state and no lock. Any number of threads may use one policy at
 *           once. So may processes that were forked after it was made.
 *
 * Functions, fields and numbers keep their meaning for good. Each enum may get more values.
 */

#ifndef CLEARCAUSE_H
#define CLEARCAUSE_H

/* Generated from capi/src by `make -C capi header`. */

#include <stddef.h>
#include <stdint.h>
#include <string.h>

// Clears a struct and sets its `size`: `clearcause_call call; CLEARCAUSE_INIT(&call);`
#define CLEARCAUSE_INIT(pointer) \
    ((void)memset((pointer), 0, sizeof *(pointer)), (void)((pointer)->size = sizeof *(pointer)))

// Has the compiler warn of a result that is not looked at.
#ifdef __GNUC__
#define CLEARCAUSE_MUST_CHECK __attribute__((warn_unused_result))
#else
#define CLEARCAUSE_MUST_CHECK
#endif

// What a function returns. Treat a number that you do not know as an error.
typedef enum {
    // It worked.
    CLEARCAUSE_OK = 0,
    // One side of the call has ended and the policy has nothing to send on the other, WHICH IS
    // STILL UP: you must end it. The decision is filled in, and its action is to send nothing.
    CLEARCAUSE_NOT_INTERWORKED = 1,
    // The buffer is too short. Its `length` now says how many bytes are needed, and its bytes are
    // as they were.
    CLEARCAUSE_SHORT_BUFFER = 2,
    // A pointer is NULL.
    CLEARCAUSE_NULL_POINTER = 3,
    // A struct's `size` is not set, or is that of something smaller, such as a pointer. Use
    // CLEARCAUSE_INIT.
    CLEARCAUSE_BAD_SIZE = 4,
    // An enum value, flag or field is unknown to this version of the library, or an enum that has
    // no default was left 0.
    CLEARCAUSE_UNSUPPORTED = 5,
    // A number is out of its range, or a string of yours cannot be written: a cause of 128, a
    // circuit too high for its link, a text that is not UTF-8.
    CLEARCAUSE_BAD_VALUE = 6,
    // Nothing can be known from the message or header, or it is over a limit: 4 KiB for ISUP and
    // Q.931, 64 KiB for Reason, 1 MiB for SIP. Lesser faults give warnings, not errors.
    CLEARCAUSE_UNREADABLE = 7,
    // The policy is refused. The buffer holds the reason.
    CLEARCAUSE_BAD_POLICY = 8,
    // An input or another output lies where an output is to go. Use a second buffer.
    CLEARCAUSE_OVERLAP = 9,
    // A fault in the library was caught. The output is undefined; the policy is unharmed.
    CLEARCAUSE_INTERNAL_ERROR = 10,
} clearcause_result;

// Which way the gateway set the call up.
typedef enum {
    // From SIP: it received the INVITE, and sent the IAM or SETUP.
    CLEARCAUSE_ROLE_INCOMING = 1,
    // To SIP: it received the IAM or SETUP, and sent the INVITE.
    CLEARCAUSE_ROLE_OUTGOING = 2,
} clearcause_role;

// How far the call has come. The state stays as it was when a side ends: see clearcause_ended.
typedef enum {
    // The called side has not yet reported progress, as by an ACM or a 180. If the gateway sent
    // the INVITE, a 100 has come back.
    CLEARCAUSE_STATE_SETUP = 1,
    // The called side has reported progress, but there is no final response yet.
    CLEARCAUSE_STATE_EARLY = 2,
    // The 200 has passed, but not its ACK.
    CLEARCAUSE_STATE_AWAITING_ACK = 3,
    // The 200 has been acknowledged.
    CLEARCAUSE_STATE_ANSWERED = 4,
    // Nothing has come back to the gateway's INVITE, so it cannot be cancelled yet. This state
    // comes before CLEARCAUSE_STATE_SETUP.
    CLEARCAUSE_STATE_CALLING = 5,
} clearcause_state;

// The protocol of the circuit side, which says how its messages are read and written. A message
// has no MTP routing label or LAPD header.
typedef enum {
    // ITU-T ISUP. A message starts with a 12-bit CIC in two octets.
    CLEARCAUSE_LINK_ISUP = 0,
    // ANSI ISUP. A message starts with a 14-bit CIC in two octets.
    CLEARCAUSE_LINK_ANSI_ISUP = 1,
    // BICC. A message starts with a 32-bit CIC.
    CLEARCAUSE_LINK_BICC = 2,
    // ITU-T ISUP without a CIC, as in a SIP-I body. A message starts with its type.
    CLEARCAUSE_LINK_ISUP_BODY = 3,
    // ANSI ISUP without a CIC.
    CLEARCAUSE_LINK_ANSI_ISUP_BODY = 4,
    // Q.931 or QSIG on a primary rate: the call reference is written in two octets.
    CLEARCAUSE_LINK_Q931_PRI = 5,
    // Q.931 or QSIG on a basic access: the call reference is written in one octet.
    CLEARCAUSE_LINK_Q931_BRI = 6,
} clearcause_link;

// The bits of a clearcause_call's `flags`.
typedef enum {
    // The INVITE carried ISUP (see clearcause_has_isup). The response or BYE then gets the REL as
    // its body, and a REL in a body from the peer is trusted. Without this flag the peer's REL is
    // trusted only under the profiles "q1912.5" and "rfc3398", or if the policy sets `isup-body`.
    CLEARCAUSE_CALL_ISUP_IN_INVITE = 1,
    // The gateway has sent CANCEL, so the 487 that follows releases nothing. `next_call` sets it.
    CLEARCAUSE_CALL_CANCEL_SENT = 2,
    // The media is transcoded, or is not G.711, Clearmode or T.38. PSTN XML bodies then leave out
    // the elements that describe the media.
    CLEARCAUSE_CALL_TRANSCODING = 4,
    // It is an IMS Centralized Services call, for which causes 18 and 20 have other statuses
    // (TS 29.163 table 9).
    CLEARCAUSE_CALL_ICS = 8,
    // Also fill in each decision's `rule`, `warning_codes` and `warnings`. This takes time and
    // room in the buffer, and changes nothing else.
    CLEARCAUSE_CALL_EXPLAIN = 16,
    // Clear the Q.931 side with RELEASE COMPLETE and not DISCONNECT, as for a SETUP that has had no
    // answer at all.
    CLEARCAUSE_CALL_RELEASE_COMPLETE = 32,
    // No other circuit is free. In place of CLEARCAUSE_SIP_RETRY you get the response to send.
    CLEARCAUSE_CALL_NO_OTHER_CIRCUIT = 64,
} clearcause_call_flag;

// Which sides of a call have ended.
typedef enum {
    // Both are up.
    CLEARCAUSE_ENDED_NEITHER = 0,
    // The circuit is released or reset, by either end.
    CLEARCAUSE_ENDED_CIRCUIT = 1,
    // The INVITE or its dialog is over. A cancelled INVITE is over only with its final response.
    CLEARCAUSE_ENDED_SIP = 2,
    // The call is over. Before that, keep a timer running whenever people are not talking.
    CLEARCAUSE_ENDED_BOTH = 3,
} clearcause_ended;

// Where a cause arose, by the numbers of Q.850. The other numbers up to 15 are spare or national,
// and are allowed too.
typedef enum {
    // It is not known. Mind that 0 is a location.
    CLEARCAUSE_LOCATION_NONE = -1,
    // U: the user.
    CLEARCAUSE_LOCATION_USER = 0,
    // LPN: the private network that serves the local user.
    CLEARCAUSE_LOCATION_LOCAL_PRIVATE = 1,
    // LN: the public network that serves the local user.
    CLEARCAUSE_LOCATION_LOCAL_PUBLIC = 2,
    // TN: a transit network.
    CLEARCAUSE_LOCATION_TRANSIT = 3,
    // RLN: the public network that serves the remote user.
    CLEARCAUSE_LOCATION_REMOTE_PUBLIC = 4,
    // RPN: the private network that serves the remote user.
    CLEARCAUSE_LOCATION_REMOTE_PRIVATE = 5,
    // INTL: the international network.
    CLEARCAUSE_LOCATION_INTERNATIONAL = 7,
    // BI: a network beyond the interworking point.
    CLEARCAUSE_LOCATION_BEYOND_INTERWORKING = 10,
} clearcause_location;

// What to do on the SIP side.
typedef enum {
    // Send nothing.
    CLEARCAUSE_SIP_NONE = 0,
    // Answer the INVITE with `status`. Below 200 that is progress, and the call goes on.
    CLEARCAUSE_SIP_RESPOND = 1,
    // Send BYE.
    CLEARCAUSE_SIP_BYE = 2,
    // Send nothing yet: BYE must wait for the ACK. The decision for that ACK will say BYE.
    CLEARCAUSE_SIP_BYE_AFTER_ACK = 3,
    // Cancel our own INVITE.
    CLEARCAUSE_SIP_CANCEL = 4,
    // Try the call on another circuit. If none is free, do not store `next_call`: set
    // CLEARCAUSE_CALL_NO_OTHER_CIRCUIT in the call that you had, and ask again.
    CLEARCAUSE_SIP_RETRY = 5,
    // Send nothing yet: CANCEL must wait for a provisional response. The decision for that
    // response will say CANCEL.
    CLEARCAUSE_SIP_CANCEL_AFTER_PROVISIONAL = 6,
} clearcause_sip_action;

// How a clearcause_sip_message is given.
typedef enum {
    // Any request or response, whole, in `raw`. No other field is read.
    CLEARCAUSE_MESSAGE_RAW = 1,
    // A response, in `status` and the fields after `raw`. It answers an INVITE or re-INVITE, unless
    // a CSeq among the `headers` says otherwise.
    CLEARCAUSE_MESSAGE_RESPONSE = 2,
    // A BYE, in the fields after `raw`.
    CLEARCAUSE_MESSAGE_BYE = 3,
    // A CANCEL, in the fields after `raw`.
    CLEARCAUSE_MESSAGE_CANCEL = 4,
    // An ACK.
    CLEARCAUSE_MESSAGE_ACK = 5,
    // No message: a timer of either side ran out, and the gateway gives the call up.
    CLEARCAUSE_MESSAGE_TIMEOUT = 6,
} clearcause_message_kind;

// What to do on the circuit side.
typedef enum {
    // Send nothing.
    CLEARCAUSE_CIRCUIT_NONE = 0,
    // Send `message`, a REL, DISCONNECT or RELEASE COMPLETE.
    CLEARCAUSE_CIRCUIT_RELEASE = 1,
    // Send `message`, an ACM, CPG or PROGRESS with a cause, and keep the call.
    CLEARCAUSE_CIRCUIT_PROGRESS = 2,
} clearcause_circuit_action;

// What SIP can try before the call is released. A gateway need not try any.
typedef enum {
    // Nothing.
    CLEARCAUSE_REMEDY_NONE = 0,
    // 3xx: send the INVITE to the Contact.
    CLEARCAUSE_REMEDY_FOLLOW_CONTACT = 1,
    // 401, 407: send it again with credentials.
    CLEARCAUSE_REMEDY_AUTHENTICATE = 2,
    // 406, 413, 415, 513: send it again with other bodies or fewer.
    CLEARCAUSE_REMEDY_CHANGE_BODY = 3,
    // 414, 416, 484: send it to a corrected or completed Request-URI.
    CLEARCAUSE_REMEDY_CHANGE_URI = 4,
    // 420, 421, 505: send it again with other extensions or another version.
    CLEARCAUSE_REMEDY_CHANGE_EXTENSIONS = 5,
    // 422, 423: ask for a longer interval.
    CLEARCAUSE_REMEDY_LENGTHEN_INTERVAL = 6,
    // 491: wait, then send it again.
    CLEARCAUSE_REMEDY_TRY_LATER = 7,
} clearcause_remedy;

// The bits of clearcause_reason_relay's `flags`.
typedef enum {
    // Apply the policy: send the Q.850 cause that the message would have after crossing to ISUP
    // and back. If the message's first usable Q.850 value has that cause, it stays, with its text.
    // All other Q.850 values are dropped, and values of other protocols stay. The policy's own
    // values are added at the end, unless a value of the same protocol has stayed.
    //
    // Some messages keep their values and gain none, unless an operator's rule says so: a 401, 407,
    // 3xx or 487, a message that ends no call, and one whose ISUP body has another cause. A 603+ is
    // never changed. That is a 603 whose Reason text says that a US network blocked the call.
    CLEARCAUSE_RELAY_MEND = 1,
    // Leave out every text, even that of a 603+.
    CLEARCAUSE_RELAY_STRIP_TEXT = 2,
    // Write a whole line for each value, from "Reason: " to CRLF, with the Q.850 value first.
    // Asterisk and FreeSWITCH read the cause only in that form. There are two exceptions, so that
    // they miss nothing: a 603+ stays first, and "answered elsewhere" gains no Q.850 value.
    CLEARCAUSE_RELAY_LINES = 4,
} clearcause_relay_flag;

// What clearcause_name is to name.
typedef enum {
    // A Q.850 cause, 0 to 127: 17 is "User busy".
    CLEARCAUSE_NAME_CAUSE = 1,
    // A location, 0 to 15, by its token in Reason: 2 is "LN".
    CLEARCAUSE_NAME_LOCATION = 2,
    // A SIP status, 100 to 699: 486 is "Busy Here".
    CLEARCAUSE_NAME_STATUS = 3,
    // A profile. To list them, count from 0 until the result is CLEARCAUSE_BAD_VALUE.
    CLEARCAUSE_NAME_PROFILE = 4,
} clearcause_name_kind;

// A profile's mapping tables with an operator's changes. It never changes once it is made.
typedef struct clearcause_policy clearcause_policy;

// All that there is to store for one call. It holds no pointer, so it can be copied anywhere. Begin
// with clearcause_call_start, hand over every message and time-out, and replace it by each
// decision's `next_call`. To map a single message, set `role` and `state` yourself.
typedef struct {
    // Set by CLEARCAUSE_INIT.
    uint32_t size;
    // A clearcause_role. It has no default.
    int role;
    // A clearcause_state. It has no default.
    int state;
    // A clearcause_link.
    int link;
    // The CIC or the Q.931 call reference for the messages that are written. A call reference is
    // given without its flag, which follows from the role.
    uint32_t circuit;
    // Any of clearcause_call_flag, joined with `|`.
    uint32_t flags;
    // Output only: a clearcause_ended.
    uint32_t ended;
    // Output only: 1 once the called side has reported progress or answered, else 0. On a call to
    // SIP, send your ACM or ALERTING when this becomes 1 and neither side has ended. It stays 1 if
    // you send a new INVITE, since the circuit side must not get a second ACM.
    int has_progressed;
    // Leave them 0.
    uint32_t reserved[2];
    // What the library remembers, such as the cause for a CANCEL that must wait. Do not change it.
    uint8_t memory[8];
} clearcause_call;

// Your memory, for a function's output. Each function fills it from the start, and it need not be
// cleared: `char room[2048]; clearcause_buffer buffer = { room, sizeof room, 0 };`
typedef struct {
    // The first byte.
    char *data;
    // The number of bytes that there is room for.
    size_t capacity;
    // Output: the number of bytes written or, with CLEARCAUSE_SHORT_BUFFER, needed.
    size_t length;
} clearcause_buffer;

// Text or octets that somebody else owns, without a NUL at the end. Length 0 means none.
// In output, `data` is never NULL.
typedef struct {
    // The first byte.
    const char *data;
    // The number of bytes.
    size_t length;
} clearcause_span;

// One header line.
typedef struct {
    // Its name, long or compact, in any case.
    clearcause_span name;
    // Its value as it came.
    clearcause_span value;
} clearcause_header;

// Input: a SIP message. A header is given as it came, without its name and colon. Leave empty what
// the message does not have.
typedef struct {
    // Set by CLEARCAUSE_INIT.
    uint32_t size;
    // A clearcause_message_kind. It has no default.
    int kind;
    // The status of a response, 100 to 699.
    int status;
    // The number of `reasons`.
    uint32_t reason_count;
    // The whole message, from its first line to the end of its body.
    clearcause_span raw;
    // Each Reason line, in order.
    const clearcause_span *reasons;
    // The Content-Type header. Without it the body is not read.
    clearcause_span content_type;
    // The octets of the body, which may be a multipart.
    clearcause_span body;
    // The Warning header, several lines joined with commas. Some profiles read it for 488 and 606.
    clearcause_span warning;
    // The Error-Info header, for the policy's `play-error-info`.
    clearcause_span error_info;
    // The X-Asterisk-HangupCauseCode header, for the policy's `asterisk-header`.
    clearcause_span asterisk_cause;
    // Header lines by name. Use them in place of the header fields above, or as well: those are
    // read first. You can hand over every header, since the ones that do not matter are ignored.
    const clearcause_header *headers;
    // The number of `headers`.
    size_t header_count;
} clearcause_sip_message;

// Output: what to send on the SIP side, and why. Send each header whose span is not empty. A
// header's span is its value alone, and holds no line break.
typedef struct {
    // Set by CLEARCAUSE_INIT.
    uint32_t size;
    // A clearcause_sip_action.
    int action;
    // The status of the response, or 0 for any other action.
    int status;
    // The cause that the SIP side is told, or 0. If it goes into a provisional response,
    // `next_call` remembers it for the final response.
    int cause;
    // Its clearcause_location.
    int location;
    // 1 if the response is a 503 that must not carry Retry-After, else 0.
    int forbids_retry_after;
    // The response's reason phrase. It is empty for a status that has none registered.
    clearcause_span phrase;
    // The Reason header.
    clearcause_span reason;
    // The Content-Type header.
    clearcause_span content_type;
    // The Content-Disposition header.
    clearcause_span content_disposition;
    // The octets of the body: the REL for SIP-I or SIP-T, PSTN XML, or a multipart of both.
    clearcause_span body;
    // The URI for an Error-Info header, to be put in angle brackets.
    clearcause_span error_info;
    // The called side's new number, for the Contact of a 301.
    clearcause_span new_number;
    // A word for the rule that decided, such as "cause-row". The words never change, and
    // docs/records.md lists them.
    clearcause_span rule_code;
    // With CLEARCAUSE_CALL_EXPLAIN: the rule as a sentence for a log. Its wording may change.
    clearcause_span rule;
    // With CLEARCAUSE_CALL_EXPLAIN: a word for each thing that was odd, with spaces between them.
    // The words never change.
    clearcause_span warning_codes;
    // With CLEARCAUSE_CALL_EXPLAIN: a sentence for each of those, with '\n' between them.
    clearcause_span warnings;
    // The call once you have done what this says. Store it for the next message.
    clearcause_call next_call;
    // The cause with which to release the call's circuit, if you have seized one. Only
    // clearcause_reject sets it. It is 0 if the circuit is released already.
    int circuit_cause;
    // Its clearcause_location.
    int circuit_location;
    // The REL or DISCONNECT with that cause, for the call's link.
    clearcause_span circuit_message;
} clearcause_to_sip;

// Output: what to send on the circuit side and why, and what the SIP side still needs.
typedef struct {
    // Set by CLEARCAUSE_INIT.
    uint32_t size;
    // A clearcause_circuit_action.
    int action;
    // The cause to send, or 0.
    int cause;
    // Its clearcause_location.
    int location;
    // A clearcause_remedy. If you try it, release nothing, and store `call_after_remedy`.
    int remedy;
    // 1 if a Reason or the cause says that another device took the call, so that it was not
    // missed, else 0.
    int is_answered_elsewhere;
    // The message to send on the call's link. It always fits the 272 octets that SS7 allows.
    clearcause_span message;
    // The Content-Type header for `bye_response_body`.
    clearcause_span bye_response_content_type;
    // The Content-Disposition header for it.
    clearcause_span bye_response_content_disposition;
    // The body for your 200 to a BYE that held a REL: the RLC that a SIP-I peer waits for.
    clearcause_span bye_response_body;
    // The URI of an announcement that you may play, if the policy sets `play-error-info`. It is
    // the peer's choice: check it before you fetch it.
    clearcause_span error_info;
    // A word for the rule that decided, such as "q850-reason". This field and the next three are
    // as in clearcause_to_sip.
    clearcause_span rule_code;
    // With CLEARCAUSE_CALL_EXPLAIN: the rule as a sentence.
    clearcause_span rule;
    // With CLEARCAUSE_CALL_EXPLAIN: a word for each thing that was odd, with spaces between them.
    clearcause_span warning_codes;
    // With CLEARCAUSE_CALL_EXPLAIN: a sentence for each of those, with '\n' between them.
    clearcause_span warnings;
    // The call once you have done what this says on both sides. Store it for the next message.
    clearcause_call next_call;
    // The call to store instead if you take the `remedy` and send a new INVITE.
    clearcause_call call_after_remedy;
    // What to send on the SIP side, which mostly is nothing. It can be a CANCEL or BYE that had to
    // wait, a BYE for a 200 that came too late or for a lost dialog, or what ends a timed-out call.
    clearcause_to_sip sip;
} clearcause_to_circuit;

// Input or output: one value of a Reason header, such as `Q.850;cause=17;text="User busy"`.
//
// In an array, the `size` of the first element counts for all.
typedef struct {
    // Set by CLEARCAUSE_INIT.
    uint32_t size;
    // Whether there is a `cause`: 1 or 0.
    int has_cause;
    // The cause, a number in the protocol's own list. It is as the peer sent it, so it may be out
    // of range.
    uint32_t cause;
    // Whether there is a `location`: 1 or 0.
    int has_location;
    // A clearcause_location.
    int location;
    // Output only: 1 if the value says that another device took the call, else 0.
    int is_answered_elsewhere;
    // The protocol, such as "Q.850" or "SIP". Reading gives a registered one its usual spelling.
    clearcause_span protocol;
    // The text in UTF-8, without quotes or escapes. A text that was read comes from the peer, and
    // may hold control characters.
    clearcause_span text;
    // Output only: the cause's name in its protocol, if it is known. It never comes from the peer.
    clearcause_span name;
} clearcause_reason_value;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// A few words for a clearcause_result, as a constant string with a NUL. It is never NULL.
const char *clearcause_result_text(int result);

// The version of the library that is running, such as "0.1.0", as a constant string with a NUL.
const char *clearcause_version(void);

// Fills in `call`, which CLEARCAUSE_INIT has prepared, for a call whose INVITE, IAM or SETUP the
// gateway has just passed on. The other arguments go into its fields of the same names.
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_call_start(int role,
                                        int link,
                                        uint32_t circuit,
                                        uint32_t flags,
                                        clearcause_call *call);

// Makes the policy of a profile: "ts29163" (3GPP's, the usual choice), "q1912.5" (SIP-I), "rfc3398"
// (SIP-T), "rfc4497" (QSIG) or another that clearcause_name lists.
//
// On success `*policy` is yours to free. With CLEARCAUSE_BAD_POLICY, `error` lists the names; 512
// bytes hold that.
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_policy_from_profile(const char *name,
                                                 size_t length,
                                                 clearcause_buffer *error,
                                                 clearcause_policy **policy);

// Makes a policy from the text of a policy file: TOML in UTF-8, of up to 1 MiB, with the keys that
// docs/policy.md lists. The text is not needed afterwards.
//
// On success `*policy` is yours to free. With CLEARCAUSE_BAD_POLICY, `error` holds a sentence that
// starts with the line, as in "line 3: ...".
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_policy_from_toml(const char *text,
                                              size_t length,
                                              clearcause_buffer *error,
                                              clearcause_policy **policy);

// Writes into the buffer a sentence for each part of the policy that cannot do what it says, with
// '\n' between them. Length 0 means none. Log them when you load a policy.
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_policy_warnings(const clearcause_policy *policy,
                                             clearcause_buffer *buffer);

// Frees a policy that no thread uses any more. NULL does nothing.
void clearcause_policy_free(clearcause_policy *policy);

// Says whether the message's body is ISUP or has an ISUP part. If so, `*has_isup` becomes
// CLEARCAUSE_LINK_ISUP_BODY or CLEARCAUSE_LINK_ANSI_ISUP_BODY, for the first such part. If not, it
// becomes 0. Give it the raw INVITE to learn whether to set CLEARCAUSE_CALL_ISUP_IN_INVITE.
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_has_isup(const clearcause_sip_message *message,
                                      int *has_isup);

// Says what a message of the call's link means for the SIP side. Hand over every one: an ANM or
// CONNECT gives CLEARCAUSE_SIP_NONE, since the 200 is yours to send, but moves the call on. A release
// with a broken cause still ends the call, as cause 31.
//
// The message's CIC or call reference is not compared with the call's. A GRS, CGB or RESTART can
// clear many circuits: ask once for each call that it covers.
//
// CLEARCAUSE_NOT_INTERWORKED means that the circuit was reset before the called side reported any
// progress, and that the INVITE still needs a response. Start the call again on another circuit, or
// use clearcause_reject.
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_circuit_to_sip(const clearcause_policy *policy,
                                            const clearcause_call *call,
                                            const void *octets,
                                            size_t length,
                                            clearcause_buffer *buffer,
                                            clearcause_to_sip *decision);

// Says what a cause that your stack has decoded means for the SIP side, as if it had come in a
// release.
//
// `cause` is 0 to 127, and 0 counts as 31. It is a Q.850 cause, except under the profile "ts29292",
// where it is a mobile network's (TS 24.008). `location` is a clearcause_location: give
// CLEARCAUSE_LOCATION_NONE unless you know it.
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_cause_to_sip(const clearcause_policy *policy,
                                          const clearcause_call *call,
                                          int cause,
                                          int location,
                                          clearcause_buffer *buffer,
                                          clearcause_to_sip *decision);

// Says what to send when the gateway itself ends a call, with your cause (1 to 127). If the INVITE
// still needs a response, it gets your status (400 to 699). Otherwise the action is BYE or CANCEL.
// If you have seized a circuit, also send `circuit_message`.
//
// `location` is a clearcause_location. CLEARCAUSE_LOCATION_NONE counts as "beyond interworking".
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_reject(const clearcause_policy *policy,
                                    const clearcause_call *call,
                                    int status,
                                    int cause,
                                    int location,
                                    clearcause_buffer *buffer,
                                    clearcause_to_sip *decision);

// Says what a SIP message or a time-out means for the circuit side. Hand over every message of the
// call: a 100, 180, 200 or ACK gives CLEARCAUSE_CIRCUIT_NONE, but moves the call on and may fill in
// `sip`. A message with a broken Reason or body still ends the call.
//
// Without CLEARCAUSE_CALL_EXPLAIN, a buffer of 1024 bytes is enough whatever the peer sends, if no
// text of the policy is longer than 200 bytes.
//
// CLEARCAUSE_NOT_INTERWORKED means that the INVITE has failed with a status that has no cause, such
// as 608 under "ts29163". Give `next_call` to clearcause_reject, with a cause of your own. A policy
// with a `fallback-cause` never gives this result.
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_sip_to_circuit(const clearcause_policy *policy,
                                            const clearcause_call *call,
                                            const clearcause_sip_message *message,
                                            clearcause_buffer *buffer,
                                            clearcause_to_circuit *decision);

// Reads what stands after "Reason:" into `values`, an array of `capacity` elements, and sets
// `*count` to the number of values. It reads leniently, and never guesses a cause. Parameters other
// than cause, text and location are passed over; clearcause_reason_relay keeps them.
//
// The texts go into the buffer. If it or the array is too short, the result is
// CLEARCAUSE_SHORT_BUFFER, and `*count` and the buffer's `length` say what is needed.
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_reason_read(const char *header,
                                         size_t length,
                                         clearcause_buffer *buffer,
                                         clearcause_reason_value *values,
                                         size_t capacity,
                                         size_t *count);

// Writes `count` values, at least one, into the buffer as what stands after "Reason:". A text is
// escaped, and a line break in it becomes a space.
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_reason_write(const clearcause_reason_value *values,
                                          size_t count,
                                          clearcause_buffer *buffer);

// For a proxy or SBC that passes a message on: writes into the buffer the value of one Reason
// header, to send in place of all the message's Reason headers. It is well formed even if they were
// broken, and may hold an escaped NUL. Length 0 means that no Reason is to be sent.
//
// `flags` is any of clearcause_relay_flag, joined with `|`. The status and the body are not changed.
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_reason_relay(const clearcause_policy *policy,
                                          const clearcause_call *call,
                                          const clearcause_sip_message *message,
                                          uint32_t flags,
                                          clearcause_buffer *buffer);

// Like clearcause_reason_relay, but sends your cause (1 to 127) in place of the message's, with or
// without CLEARCAUSE_RELAY_MEND. The policy's texts and `to-sip` rules apply to your cause.
// `location` is a clearcause_location.
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_reason_relay_cause(const clearcause_policy *policy,
                                                const clearcause_call *call,
                                                const clearcause_sip_message *message,
                                                int cause,
                                                int location,
                                                uint32_t flags,
                                                clearcause_buffer *buffer);

// Writes into the buffer the text that the peer gave for its cause, in UTF-8 without quotes or
// escapes. It is the text of the first usable Q.850 value or, without such a value, the first text
// in the Reason. Length 0 means none. It may hold control characters.
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_reason_text(const clearcause_sip_message *message,
                                         clearcause_buffer *buffer);

// Sets `*name` to the name of a number, which is constant data. `kind` is a clearcause_name_kind.
// A number that is in range and unassigned has an empty name.
CLEARCAUSE_MUST_CHECK
clearcause_result clearcause_name(int kind,
                                  int number,
                                  clearcause_span *name);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* CLEARCAUSE_H */
