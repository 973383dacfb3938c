//! A self-contained HTML page.

const STYLE: &str = "body{font:16px/1.5 system-ui,sans-serif;color:#222;background:#fff;max-width:58rem;\
margin:2rem auto;padding:0 1rem}h2{margin-top:2.2rem;border-bottom:1px solid #ddd}.wide{overflow-x:auto}\
table{border-collapse:collapse}th,td{padding:.15rem .7rem;text-align:left;border-bottom:1px solid #e4e4e4}\
.number{text-align:right;font-variant-numeric:tabular-nums}svg{max-width:100%;height:auto}\
pre{background:#f4f4f4;padding:.7rem;white-space:pre-wrap;overflow-wrap:anywhere}figure{margin:1rem 0}";

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// An element that holds plain text.
pub fn element(tag: &str, text: &str) -> String {
    format!("<{tag}>{}</{tag}>\n", escape(text))
}

pub fn figure(svg: &str) -> String {
    format!("<figure>\n{svg}</figure>\n")
}

/// `body` is HTML.
pub fn page(title: &str, body: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n{}<style>{STYLE}</style>\n\
         </head>\n<body>\n{}{body}</body>\n</html>\n",
        element("title", title),
        element("h1", title)
    )
}
