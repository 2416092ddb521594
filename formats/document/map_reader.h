#pragma once

#include "formats/document/node.h"

namespace migrascope {

/// Takes typed values from a map, and reports those that are absent or of another kind as `invalid-structure`.
/// A value that was reported comes back as Missing.
class MapReader {
public:
    /// `subject` names the map in messages: "this operation". A node that is no map is reported once.
    MapReader(const Node &map, QString subject, Diagnostics &sink);

    const Node &required(const QString &key, Node::Kind kind);
    /// A null counts as absent.
    const Node &optional(const QString &key, Node::Kind kind);
    /// Of any kind.
    const Node &required(const QString &key);
    const Node &optional(const QString &key);

    /// Reports the keys that nobody asked for, each with the nearest one that somebody did.
    void reportUnknownKeys(Severity severity);
    /// Nothing has been reported as an error.
    bool ok() const { return m_ok; }

private:
    bool checkKind(const Node &value, Node::Kind kind);
    void fail(const Span &span, const QString &message, const Advice &help = {});

    const Node &m_map;
    QString m_subject;
    Diagnostics &m_sink;
    QStringList m_askedFor;
    bool m_ok = true;
};

} // namespace migrascope
