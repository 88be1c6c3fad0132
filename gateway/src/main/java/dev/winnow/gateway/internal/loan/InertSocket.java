package dev.winnow.gateway.internal.loan;

import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;

/**
 * A socket that is connected to nothing. Any option that reached {@link Socket} would open a real
 * one.
 */
@SuppressWarnings("UnsynchronizedOverridesSynchronized") // there is no state to guard
class InertSocket extends Socket {
  private static final int BUFFER_BYTES = 8192;

  @Override
  public boolean isConnected() {
    return true;
  }

  @Override
  public InputStream getInputStream() {
    return InputStream.nullInputStream();
  }

  @Override
  public OutputStream getOutputStream() {
    return OutputStream.nullOutputStream();
  }

  @Override
  public void setTcpNoDelay(boolean isOn) {}

  @Override
  public void setKeepAlive(boolean isOn) {}

  @Override
  public void setSoTimeout(int millis) {}

  @Override
  public int getSoTimeout() {
    return 0;
  }

  @Override
  public int getSendBufferSize() {
    return BUFFER_BYTES;
  }

  @Override
  public int getReceiveBufferSize() {
    return BUFFER_BYTES;
  }
}
