#include "formats/rorm/hash/sip_hasher.h"

#include <QtEndian>

#include <bit>

namespace migrascope::rorm {

void SipHasher::add(QByteArrayView bytes)
{
    const char *next = bytes.data();
    const char *end = next + bytes.size();
    while (next != end) {
        if (m_length % 8 == 0 && end - next >= 8) {
            absorb(qFromLittleEndian<quint64>(next));
            next += 8;
            m_length += 8;
            continue;
        }
        m_tail |= static_cast<quint64>(static_cast<quint8>(*next++)) << (8 * (m_length % 8));
        if (++m_length % 8 == 0) {
            absorb(m_tail);
            m_tail = 0;
        }
    }
}

quint64 SipHasher::result() const
{
    SipHasher last = *this;
    last.absorb(m_tail | m_length << 56);
    last.m_v2 ^= 0xff;
    for (int i = 0; i < 3; ++i)
        last.round();
    return last.m_v0 ^ last.m_v1 ^ last.m_v2 ^ last.m_v3;
}

void SipHasher::absorb(quint64 word)
{
    m_v3 ^= word;
    round();
    m_v0 ^= word;
}

void SipHasher::round()
{
    m_v0 += m_v1;
    m_v1 = std::rotl(m_v1, 13) ^ m_v0;
    m_v0 = std::rotl(m_v0, 32);
    m_v2 += m_v3;
    m_v3 = std::rotl(m_v3, 16) ^ m_v2;
    m_v0 += m_v3;
    m_v3 = std::rotl(m_v3, 21) ^ m_v0;
    m_v2 += m_v1;
    m_v1 = std::rotl(m_v1, 17) ^ m_v2;
    m_v2 = std::rotl(m_v2, 32);
}

} // namespace migrascope::rorm
