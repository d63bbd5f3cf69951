import '@mantine/core/styles.css';
import '@mantine/charts/styles.css';
import '@mantine/notifications/styles.css';
import './shell/style.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { BrowserRouter } from 'react-router';
import { queries } from './server';
import { App } from './shell/app';
import { followSignInLink } from './shell/session';
import { readableColours, theme } from './shell/theme';

void followSignInLink().then(() => {
  createRoot(document.getElementById('root') ?? document.body).render(
    <MantineProvider theme={theme} cssVariablesResolver={readableColours} forceColorScheme="light">
      <QueryClientProvider client={queries}>
        <BrowserRouter>
          <Notifications />
          <App />
        </BrowserRouter>
      </QueryClientProvider>
    </MantineProvider>,
  );
});
