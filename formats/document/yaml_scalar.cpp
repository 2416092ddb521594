#include "formats/document/yaml_scalar.h"

#include <QRegularExpression>

namespace migrascope {
namespace {

bool isYamlSpace(char byte)
{
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

int endOfQuoted(const QByteArray &text, int begin)
{
    const char quote = text[begin];
    for (int at = begin + 1; at < text.size(); ++at) {
        if (quote == '"' ? text[at] == '\\' : text.mid(at, 2) == "''")
            ++at;
        else if (text[at] == quote)
            return at + 1;
    }
    return -1;
}

/// Plain and block scalars have no escapes, so they end with their value's last visible byte.
int endOfUnquoted(const QByteArray &text, int begin, const QString &value)
{
    int at = begin;
    if (text[at] == '|' || text[at] == '>') {
        while (at < text.size() && text[at] != '\n' && text[at] != '\r')
            ++at;
    }
    auto visible = std::ranges::count_if(value.toUtf8(), std::not_fn(isYamlSpace));
    for (; at < text.size() && visible > 0; ++at)
        visible -= isYamlSpace(text[at]) ? 0 : 1;
    return at;
}

void resolveType(Node &node)
{
    static const QRegularExpression number(R"(^[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?$)");
    static const QStringList booleans{"true", "True", "TRUE", "false", "False", "FALSE"};
    const QString &text = node.text;
    if (booleans.contains(text)) {
        node.kind = Node::Kind::Boolean;
        node.boolean = text.size() == 4;
        return;
    }
    if (text.isEmpty() || text[0].isLetter())
        return;
    bool isInteger = false;
    const int base = text.startsWith("0x") ? 16 : text.startsWith("0o") ? 8 : 10;
    node.integer = text.mid(base == 10 ? 0 : 2).toLongLong(&isInteger, base);
    if (isInteger || number.match(text).hasMatch()) {
        node.kind = isInteger ? Node::Kind::Integer : Node::Kind::Real;
        node.real = isInteger ? static_cast<double>(node.integer) : text.toDouble();
    }
}

} // namespace

int skipYamlProperties(const QByteArray &text, int at)
{
    while (at < text.size() && (text[at] == '&' || text[at] == '!')) {
        while (at < text.size() && !isYamlSpace(text[at]))
            ++at;
        while (at < text.size() && isYamlSpace(text[at]))
            ++at;
    }
    return at;
}

std::optional<Node> yamlScalar(const SourceFilePtr &file, int begin, const QString &value, bool isPlain)
{
    const QByteArray &text = file->text();
    begin = skipYamlProperties(text, begin);
    Node node{.kind = Node::Kind::Text, .span = {file, begin, begin}, .text = value};
    if (begin < text.size())
        node.span.end =
            text[begin] == '"' || text[begin] == '\'' ? endOfQuoted(text, begin) : endOfUnquoted(text, begin, value);
    if (node.span.end < 0)
        return std::nullopt;
    if (isPlain)
        resolveType(node);
    return node;
}

} // namespace migrascope
