#include "formats/revisium/schema/object_hash.h"

#include <QHash>
#include <QLocale>
#include <QMap>

#include <cmath>

namespace migrascope::revisium {
namespace {

/// ECMAScript's Number::toString.
QByteArray javaScriptNumber(double value)
{
    if (value == 0)
        return "0";
    if (value < 0)
        return '-' + javaScriptNumber(-value);
    if (std::isinf(value))
        return "Infinity";

    const QByteArray scientific = QByteArray::number(value, 'e', QLocale::FloatingPointShortest);
    const qsizetype mark = scientific.indexOf('e');
    const QByteArray digits = scientific.left(mark).replace(".", "");
    const int exponent = scientific.mid(mark + 1).toInt();
    const int point = exponent + 1;
    if (digits.size() <= point && point <= 21)
        return digits.leftJustified(point, '0');
    if (0 < point && point <= 21)
        return digits.left(point) + '.' + digits.mid(point);
    if (-6 < point && point <= 0)
        return "0." + QByteArray(-point, '0') + digits;
    return scientific.left(mark) + (exponent < 0 ? "e-" : "e+") + QByteArray::number(std::abs(exponent));
}

/// object-hash walks live JavaScript objects, so it also meets Object.prototype and the Object function. It numbers
/// every object that it meets, and writes a back-reference when it meets one again.
class HashWriter {
public:
    QByteArray bytes;

    void write(const Node &value)
    {
        if (value.isText())
            writeString(value.text);
        else if (value.isNumber())
            bytes += "number:" + javaScriptNumber(value.real);
        else if (value.kind == Node::Kind::Boolean)
            bytes += value.boolean ? "bool:true" : "bool:false";
        else if (value.isList())
            writeList(value);
        else if (value.isMap())
            writeMap(value);
        else
            bytes += "Null";
    }

private:
    void writeString(const QString &text)
    {
        bytes.append("string:").append(QByteArray::number(text.size())).append(':').append(text.toUtf8());
    }

    /// False, with the back-reference written, if the object was met before.
    bool enter(const Node &object)
    {
        const qsizetype next = m_numbers.size();
        const qsizetype number = m_numbers.value(&object, next);
        if (number == next)
            m_numbers.insert(&object, number);
        else
            writeString("[CIRCULAR:" + QString::number(number) + ']');
        return number == next;
    }

    void writeList(const Node &list)
    {
        if (!enter(list))
            return;
        bytes += "array:" + QByteArray::number(static_cast<qsizetype>(list.children.size())) + ':';
        for (const Node &item : list.children)
            write(item);
    }

    void writeMap(const Node &map)
    {
        if (!enter(map))
            return;
        QMap<QString, const Node *> entries;
        for (const Node &child : map.children)
            entries.insert(child.key, &child);

        static const QStringList inheritedKeys{"prototype", "__proto__", "constructor"};
        bytes += "object:" + QByteArray::number(entries.size() + inheritedKeys.size()) + ':';
        for (const QString &key : inheritedKeys + entries.keys()) {
            writeString(key);
            bytes += ':';
            if (const Node *own = entries.value(key))
                write(*own);
            else
                writeInherited(key, map);
            bytes += ',';
        }
    }

    void writeInherited(const QString &key, const Node &map)
    {
        if (key == u"prototype") {
            bytes += "Undefined";
        } else if (key == u"constructor") {
            bytes += "fn:string:8:[native]string:20:function-name:Object";
            if (enter(m_objectFunction))
                bytes += "object:0:";
        } else if (&map == &m_objectPrototype) {
            bytes += "Null";
        } else {
            writeMap(m_objectPrototype);
        }
    }

    Node m_objectPrototype;
    Node m_objectFunction;
    QHash<const Node *, qsizetype> m_numbers;
};

} // namespace

QString objectHash(const Node &value, QCryptographicHash::Algorithm algorithm)
{
    HashWriter writer;
    writer.write(value);
    return QString::fromLatin1(QCryptographicHash::hash(writer.bytes, algorithm).toHex());
}

} // namespace migrascope::revisium
