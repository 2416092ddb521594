#include "formats/sql/outline/notation.h"

#include <QRegularExpression>

namespace migrascope::sql::outline {
namespace {

class NotationReader {
public:
    explicit NotationReader(const QByteArray &text)
    {
        static const QRegularExpression item(R"('[^']+'|\.\.\.|[$]?\w+|\S)");
        for (const QRegularExpressionMatch &match : item.globalMatch(QString::fromLatin1(text)))
            m_items << match.captured().toLatin1();
    }

    /// Up to the closing bracket, which it takes too.
    Node choice()
    {
        Node all{Node::Kind::Choice, {}, {Node()}};
        while (!m_items.isEmpty()) {
            const QByteArray item = m_items.takeFirst();
            if (QByteArray(")]}>").contains(item))
                break;
            if (item == "|")
                all.parts.emplace_back();
            else
                append(all.parts.back().parts, item);
        }
        return all;
    }

private:
    void append(std::vector<Node> &sequence, const QByteArray &item)
    {
        using enum Node::Kind;
        static const QHash<QByteArray, Node::Kind> groups{
            {"<", Sequence}, {"[", Optional}, {"{", Repeat}, {"(", Brackets}};
        if (groups.contains(item))
            sequence.push_back({groups[item], {}, {choice()}});
        else if (item == "...")
            sequence.back() = Node{List, {}, {sequence.back()}};
        else if (item.startsWith('\''))
            sequence.push_back({Silent, {item.mid(1).chopped(1)}});
        else if (item.startsWith('$'))
            sequence.push_back({Slot, {item.mid(1)}});
        else if (item != item.toUpper())
            sequence.push_back({Rule, {item}});
        else if (!sequence.empty() && sequence.back().kind == Keywords)
            sequence.back().words << item.toLower();
        else
            sequence.push_back({Keywords, {item.toLower()}});
    }

    QByteArrayList m_items;
};

} // namespace

Rules readRules(const QByteArray &notation, Dialect dialect)
{
    const char letter = dialectId(dialect).front().toLatin1();
    Rules rules;
    for (const QByteArray &line : QByteArray(notation).replace("\n        ", " ").split('\n')) {
        const qsizetype colon = line.indexOf(':');
        if (colon < 0)
            continue;
        Node &rule = rules[line.mid(4, colon - 4)];
        rule.kind = Node::Kind::Choice;
        if (line.first(3).contains(letter))
            rule.parts.push_back(NotationReader(line.mid(colon + 1)).choice());
    }
    return rules;
}

} // namespace migrascope::sql::outline
