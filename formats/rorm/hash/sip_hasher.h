#pragma once

#include <QByteArrayView>

namespace migrascope::rorm {

/// SipHash-1-3 with both keys zero, which is Rust's DefaultHasher. A copy carries on from where the original stands.
class SipHasher {
public:
    void add(QByteArrayView bytes);
    quint64 result() const;

private:
    void absorb(quint64 word);
    void round();

    quint64 m_v0 = 0x736f6d6570736575;
    quint64 m_v1 = 0x646f72616e646f6d;
    quint64 m_v2 = 0x6c7967656e657261;
    quint64 m_v3 = 0x7465646279746573;
    /// The bytes that do not yet fill a word.
    quint64 m_tail = 0;
    quint64 m_length = 0;
};

} // namespace migrascope::rorm
