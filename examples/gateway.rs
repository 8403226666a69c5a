//! The release handling of a SIP gateway, on loopback UDP, with `sipx-sip` as its SIP stack.
//!
//! The dialled user stands in for the circuit network: `sip:01000c0200028a91@…` is released with
//! that REL, `sip:ring@…` rings and `sip:answer@…` is answered. Each BYE and CANCEL prints its REL.
//! It keeps no state, so a retransmitted request is simply answered again.
//!
//! ```sh
//! cargo run --example gateway -- 5060
//! ```

use std::error::Error;
use std::net::{Ipv4Addr, UdpSocket};

use clearcause::Encode;
use clearcause::isup::{self, Cic, Framing};
use clearcause::mapping::{Call, Event, Policy, SipBody, State};
use clearcause::sip::{Body, Status};
use sipx_sip::{
    HeaderName, Limits, Message, Method, Request, ResponseBuilder, StatusCode, parse_datagram,
};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let port = std::env::args().nth(1).map_or(Ok(0), |port| port.parse())?;
    let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, port))?;
    println!("listening on {}", socket.local_addr()?);
    let (policy, mut datagram) = (Policy::default().with_location(true), [0; 65535]);
    loop {
        let (length, peer) = socket.recv_from(&mut datagram)?;
        match handle(&policy, datagram[..length].to_vec()) {
            Ok(responses) => responses
                .iter()
                .try_for_each(|response| socket.send_to(response, peer).map(drop))?,
            Err(error) => eprintln!("dropped: {error}"),
        }
    }
}

fn handle(policy: &Policy<'_>, datagram: Vec<u8>) -> Result<Vec<Vec<u8>>> {
    let Message::Request(request) = parse_datagram(datagram.into(), &Limits::datagram())? else {
        return Ok(Vec::new());
    };
    let responses = match request.method {
        Method::Invite => vec![invite(policy, &request)?],
        Method::Bye => vec![release(policy, &request, Event::bye(), State::Answered)?],
        Method::Cancel => {
            let cseq = header(&request, &HeaderName::CSeq).replace("CANCEL", "INVITE");
            let terminated = respond(&request, Status::REQUEST_TERMINATED)?
                .set_header(&HeaderName::CSeq, cseq)?;
            vec![release(policy, &request, Event::cancel(), State::Early)?, terminated]
        }
        Method::Ack => Vec::new(),
        _ => vec![respond(&request, Status::NOT_IMPLEMENTED)?],
    };
    Ok(responses
        .into_iter()
        .map(|response| Message::Response(response.build()).to_bytes().into())
        .collect())
}

/// From the circuit side: a REL becomes the final response.
fn invite(policy: &Policy<'_>, request: &Request) -> Result<ResponseBuilder> {
    let uri = request.uri.to_string();
    let octets = match uri.split([':', '@']).nth(1).unwrap_or_default() {
        "ring" => return respond(request, Status::RINGING),
        "answer" => {
            return Ok(
                respond(request, Status::OK)?.header(HeaderName::Contact, format!("<{uri}>"))?
            );
        }
        dialled => hex::decode(dialled).unwrap_or_default(),
    };
    let Ok(rel) = isup::Message::parse(&octets, Framing::Itu) else {
        return respond(request, Status::NOT_FOUND);
    };
    let call =
        Call::incoming().with_isup_in_invite(body(request).is_some_and(|body| body.has_isup()));
    let decision = policy.isup_to_sip(rel, call);
    let mut response =
        respond(request, decision.status().ok_or("that ISUP message calls for no response")?)?;
    if let Some(reason) = decision.reason() {
        response = response.header(HeaderName::Reason, reason.to_vec()?)?;
    }
    with_body(response, decision.body())
}

/// Towards the circuit side: a BYE or CANCEL becomes a REL.
fn release(
    policy: &Policy<'_>,
    request: &Request,
    event: Event<'_>,
    state: State,
) -> Result<ResponseBuilder> {
    let reasons = request.headers.get_all(&HeaderName::Reason).map(|header| header.raw_value());
    let event = event.with_reasons(reasons).with_body(body(request));
    let decision = policy.sip_to_isup(event, Call::incoming().with_state(state));
    if let Some(rel) = decision.message(Framing::Itu, Cic::new(1)) {
        println!("REL {} ({})", hex::encode(rel.to_vec()?), decision.rule());
    }
    with_body(respond(request, Status::OK)?, decision.bye_response_body())
}

fn header(request: &Request, name: &HeaderName) -> String {
    String::from_utf8_lossy(&request.headers.value(name).unwrap_or_default()).into_owned()
}

fn body(request: &Request) -> Option<Body<'_>> {
    Some(Body::new(request.headers.get(&HeaderName::ContentType)?.raw_value(), request.body()))
}

fn respond(request: &Request, status: Status) -> Result<ResponseBuilder> {
    let code = StatusCode::new(status.into()).ok_or("no status code")?;
    let response = ResponseBuilder::to_request(request, code, status.phrase().unwrap_or_default())?;
    let to = header(request, &HeaderName::To);
    Ok(if to.contains(";tag=") {
        response
    } else {
        response.set_header(&HeaderName::To, to + ";tag=gateway")?
    })
}

fn with_body(mut response: ResponseBuilder, body: Option<SipBody<'_>>) -> Result<ResponseBuilder> {
    let Some(body) = body else { return Ok(response) };
    if let Some(disposition) = body.content_disposition() {
        response = response.header(HeaderName::ContentDisposition, disposition)?;
    }
    Ok(response
        .header(HeaderName::ContentType, body.content_type().to_vec()?)?
        .body(body.to_vec()?))
}
