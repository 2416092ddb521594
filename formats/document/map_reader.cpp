#include "formats/document/map_reader.h"

#include "models/source/sentence.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

namespace migrascope {
namespace {

const Node &missingNode()
{
    static const Node missing;
    return missing;
}

/// A map may fill many lines, and its first is enough to find it by.
Span firstLineOf(const Span &span)
{
    if (!span.isValid())
        return span;
    const int lineEnd = span.file->offsetAt({span.start().line, std::numeric_limits<int>::max()});
    return {span.file, span.begin, std::clamp(lineEnd, span.begin, span.end)};
}

} // namespace

MapReader::MapReader(const Node &map, QString subject, Diagnostics &sink)
    : m_map(map), m_subject(std::move(subject)), m_sink(sink)
{
    if (!map.exists())
        m_ok = false;
    else if (!map.isMap())
        fail(map.span,
             Tr::tr("%1 must be %2, but is %3").arg(m_subject, kindName(Node::Kind::Map), kindName(map.kind)));
}

const Node &MapReader::required(const QString &key)
{
    m_askedFor << key;
    const Node &value = m_map[key];
    if (value.exists() || !m_map.isMap())
        return value;
    QStringList others;
    for (const Node &child : m_map.children) {
        if (!m_askedFor.contains(child.key))
            others << child.key;
    }
    const QString message = Tr::tr("%1 lacks the key \"%2\"").arg(m_subject, key);
    if (const QString slip = nearestName(key, others); !slip.isEmpty()) {
        m_askedFor << slip;
        Advice advice = suggestWord(slip, {key});
        advice.text = Tr::tr(R"(Did you mean "%1" in place of "%2"?)").arg(key, slip);
        fail(m_map[slip].keySpan, message, advice);
    } else {
        fail(firstLineOf(m_map.span), message);
    }
    return value;
}

const Node &MapReader::optional(const QString &key)
{
    m_askedFor << key;
    const Node &value = m_map[key];
    return value.kind == Node::Kind::Null ? missingNode() : value;
}

const Node &MapReader::required(const QString &key, Node::Kind kind)
{
    const Node &value = required(key);
    return checkKind(value, kind) ? value : missingNode();
}

const Node &MapReader::optional(const QString &key, Node::Kind kind)
{
    const Node &value = optional(key);
    return checkKind(value, kind) ? value : missingNode();
}

bool MapReader::checkKind(const Node &value, Node::Kind kind)
{
    if (!value.exists() || value.kind == kind || (kind == Node::Kind::Real && value.isNumber()))
        return true;
    fail(firstLineOf(value.span),
         Tr::tr("\"%1\" must be %2, but is %3").arg(value.key, kindName(kind), kindName(value.kind)));
    return false;
}

void MapReader::reportUnknownKeys(Severity severity)
{
    if (!m_map.isMap())
        return;
    QStringList absent = m_askedFor;
    absent.removeIf([this](const QString &key) { return m_map[key].exists(); });
    for (const Node &child : m_map.children) {
        if (m_askedFor.contains(child.key))
            continue;
        const QString message = Tr::tr("\"%1\" is not a key of %2").arg(child.key, m_subject);
        m_sink << Diagnostic{rule::invalidStructure, severity, child.keySpan, message}.advise(
            suggestWord(child.key, absent));
        m_ok = m_ok && severity != Severity::Error;
    }
}

void MapReader::fail(const Span &span, const QString &message, const Advice &help)
{
    m_sink << Diagnostic::error(rule::invalidStructure, span, capitalized(message), help);
    m_ok = false;
}

} // namespace migrascope
