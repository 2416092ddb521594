#pragma once

#include "formats/document/json_editing.h"
#include "formats/revisium/authoring/assist/spot.h"

namespace migrascope::revisium {

/// Collects completions, and writes each as the JSON around the cursor needs it.
class Offers {
public:
    explicit Offers(const Spot &spot);

    /// Unless the map has it already. A key that has no colon yet gets one, and `starter` as its value.
    void key(const QString &name, const Node &starter, const QString &detail = {});
    void text(Completion::Kind kind, const QString &value, const QString &detail = {});
    /// A string to be typed on in.
    void textStart(const QString &value, const QString &detail);
    /// Anything but a string, and so not offered inside quotes. The cursor goes into the first blank.
    void value(const QString &label, const Node &value, const QString &detail = {});
    void flags();
    void tables(const Schema &schema);

    Completions completions;

private:
    void add(Completion::Kind kind, const QString &label, const QString &detail, QString text, qsizetype cursor);
    QString written(const Node &value) const;

    const JsonCursor &m_cursor;
    JsonStyle m_style;
};

/// A string that is still to be filled in. An empty one may be meant as it is.
Node blank();

} // namespace migrascope::revisium
